// Finding things, by mouse and by keyboard.
import { expect, test } from "./app.js";
import { file, interchange, invoice, invoices, sample } from "./inputs.js";

test("search finds a value, a segment or a control number", async ({ app, page }) => {
  await app.open(file("many.edi", invoices(300)), /^Accepted/);
  const search = page.getByRole("searchbox", { name: "Search" });
  await search.fill("inv277");
  await expect(app.selectedSegment).toContainText("BIG*20260227*INV277");
  await expect(app.selectedSegment).toBeInViewport();
  await search.fill("0042");
  await expect(app.selectedSegment).toContainText("ST*810*0042");
  await search.fill("TDS");
  await expect(app.segments).toContainText("42 of 300");
  await search.press("Enter");
  await expect(app.segments).toContainText("43 of 300");
  await search.press("Shift+Enter");
  await expect(app.segments).toContainText("42 of 300");
  await search.fill("nowhere");
  await expect(app.segments).toContainText("No match");
});

test("search ignores case outside ASCII too", async ({ app, page }) => {
  const names = ["ACME", "Café Müller", "Большой"];
  await app.open(file("names.edi", interchange(names.map((name) => invoice({ name })))), /3 sets/);
  for (const [query, name] of [
    ["CAFÉ MÜL", "Café Müller"],
    ["большой", "Большой"],
  ]) {
    await page.getByRole("searchbox", { name: "Search" }).fill(query);
    await expect(app.selectedSegment.locator(".picked")).toHaveText(name);
  }
});

test("the tree can show only the sets with errors", async ({ app, page }) => {
  await app.open(
    file(
      "many.edi",
      invoices(300, (set) => set % 100 === 0),
    ),
    /3 errors/,
  );
  await page.getByLabel("Only sets with errors").check();
  await expect(app.tree.getByRole("treeitem", { level: 3 })).toHaveText([/INV100/, /INV200/, /INV300/]);
});

test("like findings are grouped", async ({ app, page }) => {
  await app.open(
    file(
      "many.edi",
      invoices(312, () => true),
    ),
    /312 errors/,
  );
  const group = app.findings.getByRole("option", { name: /N402.*too long, 312 times/ });
  await expect(app.findings.getByRole("option")).toHaveCount(1);
  await group.click();
  await app.findings.getByRole("option", { name: /810 0003/ }).click();
  await expect(app.details).toContainText("810 0003");
  await page.getByLabel("Group alike").uncheck();
  await expect(group).toBeHidden();
});

test("shortcuts step through findings, go to a position, and are listed", async ({ app, page }) => {
  await app.fill(sample("invoices.edi"), /^Partially accepted/);
  await page.keyboard.press("n");
  await expect(app.selectedFinding).toContainText("IT103");
  await page.keyboard.press("p");
  await expect(app.selectedFinding).toContainText("N402");
  await page.keyboard.press("g");
  await page.keyboard.type("3\n");
  await expect(app.selectedSegment).toContainText("3 REF*IA*778120");
  await app.tree.focus();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Next finding");
});

test("the tree follows the ARIA pattern", async ({ app, page }) => {
  await app.fill(sample("invoices.edi"), /^Partially accepted/);
  await app.tree.focus();
  for (const [key, node, expanded] of [
    ["Home", /^ISA/, "true"],
    ["ArrowRight", /^GS/, "true"],
    ["ArrowDown", /^810 0001/, "false"],
    ["ArrowRight", /^810 0001/, "true"],
    ["ArrowRight", /^BIG/],
    ["Shift+N", /^N1/, "false"],
    ["Enter", /^N1/, "true"],
    ["ArrowLeft", /^N1/, "false"],
    ["ArrowLeft", /^810 0001/, "true"],
    ["ArrowLeft", /^810 0001/, "false"],
    ["ArrowUp", /^GS/, "true"],
    ["End", /^810 0003/, "false"],
  ]) {
    await page.keyboard.press(key);
    await expect(app.selectedNode).toHaveText(node);
    if (expanded) await expect(app.selectedNode).toHaveAttribute("aria-expanded", expanded);
    await expect(app.tree).toHaveAttribute("aria-activedescendant", await app.selectedNode.getAttribute("id"));
  }
});

test("a value is reached and corrected by keyboard alone", async ({ app, page }) => {
  await app.fill(sample("invoices.edi"), /4 errors/);
  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowLeft");
  await expect(app.selectedSegment.locator(".picked")).toHaveText("ATLANTA");
  await page.keyboard.press("ArrowRight");
  await expect(app.selectedSegment.locator(".picked")).toHaveText("GEORGIA");
  await page.keyboard.press("Enter");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("GA");
  await expect(app.verdict).toHaveText(/3 errors/);
  await page.keyboard.press("Escape");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("d")]);
  expect(download.suggestedFilename()).toMatch(/\.997\.edi$/);
});
