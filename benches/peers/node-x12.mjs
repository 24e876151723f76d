// Parses a file strictly with node-x12. Prints the CPU seconds that this took, without start-up.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";

const [library, file] = process.argv.slice(2);
/** @type {{ X12Parser: new (strict: boolean) => { parse(text: string): unknown } }} */
const { X12Parser } = createRequire(import.meta.url)(library);
const before = process.cpuUsage();
new X12Parser(true).parse(readFileSync(file, "utf8"));
const { user, system } = process.cpuUsage(before);
process.stdout.write(`${(user + system) / 1e6}\n`);
