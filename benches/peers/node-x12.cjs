// Parses a file strictly with node-x12. Prints the CPU seconds that this took, without start-up.
const { readFileSync } = require("node:fs");
const process = require("node:process");

const [library, file] = process.argv.slice(2);
/** @type {{ X12Parser: new (strict: boolean) => { parse(text: string): unknown } }} */
const { X12Parser } = require(library);
const before = process.cpuUsage();
new X12Parser(true).parse(readFileSync(file, "utf8"));
const { user, system } = process.cpuUsage(before);
process.stdout.write(`${(user + system) / 1e6}\n`);
