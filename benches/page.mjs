// Measures the built page: its size, how fast an edit is answered, and how it takes large files.
// Usage: node benches/page.mjs FILE_OF_100_KB LARGE_FILE...
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.mjs";
import { DIST, serve } from "../scripts/serve.mjs";

/** @typedef {import("playwright-core").Page} Page */

const VERDICT = /^(Accepted|Partially|Rejected|Not readable)/;

function sizes() {
  const code = readdirSync(DIST, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(css|html|js|wasm)$/.test(name),
  );
  const rows = code.map((name) => ({ name, kB: gzipSync(readFileSync(join(DIST, name)), { level: 9 }).length / 1000 }));
  for (const { name, kB } of rows.filter((row) => row.kB >= 10)) console.log(`${name}: ${kB.toFixed(0)} kB gzipped`);
  console.log(`all code: ${rows.reduce((sum, row) => sum + row.kB, 0).toFixed(0)} kB gzipped`);
}

/**
 * Opens a file, and waits until its verdict and its rows are drawn.
 * @param {Page} page
 * @param {string} path
 */
async function open(page, path) {
  await page.getByLabel("Open files").setInputFiles(path);
  await page.waitForFunction(
    (verdict) =>
      verdict.test(document.querySelector("[role=status]")?.textContent ?? "") &&
      document.querySelector(".source .row"),
    VERDICT,
    { timeout: 0 },
  );
}

/**
 * Breaks and mends a set's date by turns, timing each from the input event to the new 997 being laid out.
 * @param {Page} page
 * @param {string} path
 */
async function edits(page, path) {
  await open(page, path);
  await page.getByRole("searchbox", { name: "Search" }).fill("BEG");
  const times = await page.getByRole("textbox", { name: "BEG05 value" }).evaluate(async (field) => {
    const times = [];
    const reply = /** @type {HTMLElement} */ (document.querySelector(".reply"));
    for (let round = 0; round < 100; round++) {
      const isFaulty = round % 2 === 0;
      const start = performance.now();
      Object.assign(field, { value: isFaulty ? "20260230" : "20260227" });
      field.dispatchEvent(new Event("input", { bubbles: true }));
      while (reply.textContent?.includes("AK3") !== isFaulty) {
        await new Promise((changed) => {
          const observer = new MutationObserver(() => changed(observer.disconnect()));
          observer.observe(reply, { subtree: true, childList: true });
        });
      }
      void document.body.offsetHeight;
      times.push(performance.now() - start);
      await new Promise((rested) => setTimeout(rested, 100));
    }
    return times.sort((a, b) => a - b);
  });
  console.log(
    `${basename(path)}: an edit takes ${times[50].toFixed(0)} ms (median), ${times[95].toFixed(0)} ms (95th percentile)`,
  );
}

/**
 * Opens a large file, then goes to its last row.
 * @param {Page} page
 * @param {string} path
 */
async function large(page, path) {
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
    return durations;
  });
  const start = performance.now();
  await open(page, path);
  const seconds = (performance.now() - start) / 1000;
  await page.locator(".source .list").press("End");
  await page.locator(".source [aria-current]", { hasText: "IEA" }).waitFor();

  const longest = Math.max(...(await tasks.jsonValue()));
  const memory = await page.workers().at(-1)?.evaluate("memory.buffer.byteLength");
  const { size } = statSync(path);
  console.log(
    `${basename(path)}: ${(size / 1e6).toFixed(0)} MB in ${seconds.toFixed(2)} s, ` +
      `longest main-thread task ${longest ? longest.toFixed(0) : "under 50"} ms, ` +
      `worker's memory ${(Number(memory) / size).toFixed(2)} times the file`,
  );
}

sizes();
const server = await serve({});
const browser = await chromium.launch(launchOptions);
for (const [index, path] of process.argv.slice(2).entries()) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await (index === 0 ? edits : large)(page, path);
  await page.close();
}
await browser.close();
server.close();
