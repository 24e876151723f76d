// The interchanges that the tests bring.
import { readFileSync } from "node:fs";

export const sample = (name) => readFileSync(new URL(`../../www/samples/${name}`, import.meta.url), "utf8");

export const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

export const sampleFile = (name) => file(name, sample(name));

/** The body of a valid 810. */
export const invoice = ({ number = "INV1001", state = "GA", name = "NORTHFIELD SUPPLY" } = {}) => [
  `BIG*20260227*${number}`,
  `N1*RE*${name}`,
  "N3*100 MAIN ST",
  `N4*ATLANTA*${state}*30303`,
  "IT1*1*40*EA*12.5",
  "TDS*50000",
];

/** One group of sets, each given as its segments between ST and SE. */
export function interchange(bodies, { sender = "NORTHFIELD", code = "IN", type = "810", group = 241 } = {}) {
  const blank = " ".repeat(10);
  const sets = bodies.flatMap((body, index) => {
    const number = String(index + 1).padStart(4, "0");
    return [`ST*${type}*${number}`, body.join("~\n"), `SE*${body.length + 2}*${number}`];
  });
  return [
    `ISA*00*${blank}*00*${blank}*ZZ*${sender.padEnd(15)}*ZZ*LAKESIDEPOWER  *260302*0930*U*00401*000000101*0*T*>`,
    `GS*${code}*${sender}*LAKESIDEPOWER*20260302*0930*${group}*X*004010`,
    ...sets,
    `GE*${bodies.length}*${group}`,
    "IEA*1*000000101~\n",
  ].join("~\n");
}

export const VALID = interchange([invoice()]);

/** N402 is too long, at position 5. */
export const FAULTY = interchange([invoice({ state: "GEORGIA" })]);

/** So many invoices, those that `isFaulty` picks with a state that is too long. */
export function invoices(count, isFaulty = () => false) {
  const body = (_, index) => invoice({ number: `INV${index + 1}`, state: isFaulty(index + 1) ? "GEORGIA" : "GA" });
  return interchange(Array.from({ length: count }, body));
}
