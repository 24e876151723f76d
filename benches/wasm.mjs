// Times the npm package's `acknowledge` in Chromium beside the native command, on the same file, taking turns.
// Usage: scripts/build-npm && cargo build --release && node benches/wasm.mjs FILE
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.mjs";

const RUNS = 7;
const file = process.argv[2];
const inCheckout = (/** @type {string} */ path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const browser = await chromium.launch(launchOptions);
const page = await browser.newPage();
// The package's files are handed over directly, so no server is needed.
await page.route("**/*", (route) => {
  const { pathname } = new URL(route.request().url());
  if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "<input type=file>" });
  return route.fulfill({ path: inCheckout(`npm${pathname}`) });
});
await page.goto("http://localhost/");
await page.setInputFiles("input", file);
const timeInPage = await page.evaluateHandle(async (entry) => {
  const { acknowledge } = await import(entry);
  const bytes = new Uint8Array((await document.querySelector("input")?.files?.[0].arrayBuffer()) ?? []);
  return () => {
    const start = performance.now();
    if (!acknowledge(bytes).reply.includes("AK9")) throw new Error("the file got no 997");
    return performance.now() - start;
  };
}, "/browser.js");

let [wasm, native] = [Infinity, Infinity];
for (let run = 0; run < RUNS; run++) {
  wasm = Math.min(wasm, await timeInPage.evaluate((time) => time()));
  const start = performance.now();
  const { status } = spawnSync(inCheckout("target/release/ack997"), ["ack", file], { stdio: "ignore" });
  if (status !== 0 && status !== 1) throw new Error("ack997 failed");
  native = Math.min(native, performance.now() - start);
}
await browser.close();
const speed = (/** @type {number} */ milliseconds) => `${(statSync(file).size / 1000 / milliseconds).toFixed(0)} MB/s`;
console.log(`native ${speed(native)}, Chromium ${speed(wasm)}: ${(native / wasm).toFixed(2)} of native`);
