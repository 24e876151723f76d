import { readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { transformSync } from "esbuild";

/** @type {Record<string, "css" | "js" | undefined>} */
const LOADERS = { ".css": "css", ".js": "js" };

/**
 * Minifies a file in place, if it is a script or a style sheet.
 * @param {string} path
 */
export function minify(path) {
  const loader = LOADERS[extname(path)];
  if (!loader) return;
  // A module's own names can be shortened. The workers' scripts are classic ones, whose names are globals.
  const format = loader === "js" && !basename(path).includes("worker") ? "esm" : undefined;
  writeFileSync(path, transformSync(readFileSync(path), { loader, format, minify: true }).code);
}
