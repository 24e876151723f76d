// Telling the partner.
import { expect, test } from "./app.js";
import { FAULTY, file, interchange, invoice } from "./inputs.js";

test("findings are copied as plain text and saved as CSV", async ({ app }) => {
  await app.open(file("invoice.edi", FAULTY), /^Rejected/);
  await app.button("Export").click();
  await app.button("Copy findings as text").click();
  await expect(app.alert).toContainText("Copied");
  expect(await app.clipboard()).toMatch(/N402.*7 characters/);
  const { name, text } = await app.save("Save findings as CSV", "Export");
  expect(name).toBe("invoice.findings.csv");
  expect(text).toMatch(/element-too-long.*GEORGIA/);
});

test("markup in a value or a file name stays text, in the page and in a saved report", async ({ app, page }) => {
  const markup = "<img src=x id=planted>";
  const text = interchange([invoice({ state: markup })]).replace("*T*>", "*T*:");
  await app.open(file(`${markup}.edi`, text), /^Rejected/);
  await expect(app.segments.locator("mark")).toHaveText(markup);
  await expect(app.reply).toContainText(markup);
  await expect(page.locator("#planted")).toHaveCount(0);

  const report = await page.context().newPage();
  await report.setContent((await app.save("Save findings as HTML", "Export")).text);
  await expect(report.locator("body")).toContainText(markup);
  await expect(report.locator("#planted")).toHaveCount(0);
});

test("a masked copy keeps lengths and findings, and says what it masked", async ({ app }) => {
  await app.open(file("invoice.edi", FAULTY), /^Rejected/);
  const { text } = await app.save("Masked copy", "Export");
  await expect(app.alert).toContainText(/name.*free text/is);
  expect(text).not.toMatch(/NORTHFIELD SUPPLY|MAIN ST/);
  expect(text).toHaveLength(FAULTY.length);
  await app.button("Close invoice.edi").click();
  await expect(app.verdict).toBeEmpty();
  await app.open(file("masked.edi", text), /^Rejected: 1 set · 1 error/);
  await expect(app.selectedFinding).toContainText("position 5 · N402");
});
