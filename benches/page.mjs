// Measures the built page: how fast an edit is answered, and how it takes large files.
// Usage: node benches/page.mjs FILE_OF_100_KB LARGE_FILE...
import { statSync } from "node:fs";
import { basename } from "node:path";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.mjs";
import { serve } from "../scripts/serve.mjs";

/** @typedef {import("playwright-core").Page} Page */

const VERDICT = /^(Accepted|Partially|Rejected|Not readable)/;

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
 * Starts watching for long tasks. The result tells the longest so far, in words.
 * @param {Page} page
 */
async function watchTasks(page) {
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
    return durations;
  });
  return async () => {
    const longest = Math.max(...(await tasks.jsonValue()));
    return `longest main-thread task ${longest ? longest.toFixed(0) : "under 50"} ms`;
  };
}

/**
 * Breaks and mends a date by turns, with the caret after it, timing each from the key to the new 997 being laid out.
 * @param {Page} page
 * @param {string} place
 */
async function edits(page, place) {
  const longest = await watchTasks(page);
  const times = [];
  for (let round = 0; round < 100; round++) {
    const isFaulty = round % 2 === 0;
    const watch = await page.evaluateHandle((isFaulty) => {
      const reply = /** @type {HTMLElement} */ (document.querySelector(".reply"));
      /** @type {Promise<number>} */
      const time = new Promise((resolve) => {
        let start = 0;
        addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
        const observer = new MutationObserver(() => {
          if (reply.textContent?.includes("AK3") !== isFaulty) return;
          observer.disconnect();
          void document.body.offsetHeight;
          resolve(performance.now() - start);
        });
        observer.observe(reply, { subtree: true, childList: true });
      });
      return { time };
    }, isFaulty);
    await page.keyboard.press(isFaulty ? "1" : "Backspace");
    times.push(await watch.evaluate(({ time }) => time));
    // Now and then for long enough that whatever the page puts off is done too.
    await page.waitForTimeout(round % 10 === 9 ? 400 : 100);
  }
  times.sort((a, b) => a - b);
  const [median, high] = [times[50].toFixed(0), times[95].toFixed(0)];
  console.log(`an edit in ${place}: ${median} ms (median), ${high} ms (95th percentile), ${await longest()}`);
}

/**
 * Edits the first set's date in the details, then in the text.
 * @param {Page} page
 * @param {string} path
 */
async function small(page, path) {
  await open(page, path);
  await page.getByRole("searchbox", { name: "Search" }).fill("BEG");
  await page.getByRole("textbox", { name: "BEG05 value" }).press("End");
  await page.waitForTimeout(500);
  await edits(page, "the details");

  await page.getByRole("button", { name: "Edit text" }).click();
  await page.locator("textarea").evaluate((element) => {
    const box = /** @type {HTMLTextAreaElement} */ (element);
    const end = box.value.match(/^.*?BEG(\*\w*){5}/s)?.[0].length ?? 0;
    box.setSelectionRange(end, end);
  });
  await page.waitForTimeout(500);
  await edits(page, "the text");
}

/**
 * Starts timing the worker. The result tells its longest answer so far, and how much went to reading the file.
 * @param {Page} page
 */
async function watchWorker(page) {
  const worker = page.workers()[0] ?? (await page.waitForEvent("worker"));
  const times = await worker.evaluateHandle(async () => {
    const scope = /** @type {any} */ (globalThis);
    while (!scope.onmessage) await new Promise((resolve) => setTimeout(resolve, 10));
    const times = { answers: [0], reads: [0] };
    const time = (/** @type {any} */ owner, /** @type {string} */ name, /** @type {number[]} */ list) => {
      const work = owner[name];
      owner[name] = function (/** @type {unknown} */ argument) {
        const start = performance.now();
        const result = work.call(this, argument);
        list.push(performance.now() - start);
        return result;
      };
    };
    time(scope, "onmessage", times.answers);
    time(scope.FileReaderSync.prototype, "readAsArrayBuffer", times.reads);
    return times;
  });
  return async () => {
    const { answers, reads } = await times.jsonValue();
    if (answers.length === 1) return "the worker was not timed";
    const reading = reads.reduce((sum, time) => sum + time);
    return `the worker reads for ${reading.toFixed(0)} ms and works for ${(Math.max(...answers) - reading).toFixed(0)} ms`;
  };
}

/**
 * Opens a large file, then goes to its last row.
 * @param {Page} page
 * @param {string} path
 */
async function large(page, path) {
  const [longest, worked] = [await watchTasks(page), await watchWorker(page)];
  const start = performance.now();
  await open(page, path);
  const seconds = (performance.now() - start) / 1000;
  await page.locator(".source .list").press("End");
  await page.locator(".source [aria-current]", { hasText: "IEA" }).waitFor();

  await page.waitForTimeout(500);
  const memory = await page.workers().at(-1)?.evaluate("memory.buffer.byteLength");
  const { size } = statSync(path);
  console.log(
    `${basename(path)}: ${(size / 1e6).toFixed(0)} MB in ${seconds.toFixed(2)} s, ` +
      `${await worked()}, ${await longest()}, ` +
      `worker's memory ${(Number(memory) / size).toFixed(2)} times the file`,
  );
}

const server = await serve({});
const browser = await chromium.launch(launchOptions);
for (const [index, path] of process.argv.slice(2).entries()) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await (index === 0 ? small : large)(page, path);
  await page.close();
}
await browser.close();
server.close();
