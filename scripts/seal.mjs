// Trunk's last step: minifies a build, stamps it with a hash of its files, and lists them for the service worker.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { minify } from "./minify.mjs";

const folder = process.argv[2] ?? process.env.TRUNK_STAGING_DIR;
if (!folder) throw new Error("usage: node scripts/seal.mjs FOLDER");

const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => statSync(join(folder, name)).isFile())
  .map((name) => name.replaceAll("\\", "/"))
  .sort();
for (const name of files) minify(join(folder, name));
const hash = createHash("sha256");
for (const name of files) hash.update(name).update(readFileSync(join(folder, name)));
const release = hash.digest("hex").slice(0, 16);
const cached = files.filter((name) => name !== "service-worker.js");

for (const name of ["index.html", "service-worker.js", "worker-start.js"]) {
  const path = join(folder, name);
  const text = readFileSync(path, "utf8");
  writeFileSync(path, text.replaceAll("%RELEASE%", release).replace('["%FILES%"]', JSON.stringify(cached)));
}
