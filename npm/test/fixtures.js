// What scripts/test-packages hands to these tests, which it runs beside the installed package.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const { CHECKOUT, FROM_CRATE, FROM_GIT } = process.env;
export const CASES = join(CHECKOUT, "tests/cases");
export const FIXED = { controlNumber: 557, now: "2003-08-14T00:46" };

export const read = (name) => readFileSync(join(CASES, name));

/** The standard output of an installed command, run among the cases. */
export function run(command, args, input) {
  const { stdout, error } = spawnSync(command, args, { cwd: CASES, input, encoding: "utf8" });
  if (error) throw error;
  return stdout;
}
