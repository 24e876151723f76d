// Partner profiles, and a suite's folder.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "./app.js";
import { VALID, file, interchange, invoice } from "./inputs.js";

const PROFILE = `name = "Lakeside Power"

[810]
REF = "required"
`;

async function openProfile(app, text) {
  await app.page.getByRole("button", { name: /^Partner/ }).click();
  await app.page.getByLabel("Open a profile or guide").setInputFiles(file("lakeside.toml", text));
}

function folder(files) {
  const root = test.info().outputPath("onboarding");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

test("a built-in profile shapes the reply, and outlives the visit", async ({ app, page }) => {
  await app.button("Partner").click();
  await app.button("sdge-814-dasr").click();
  await page.reload();
  await expect(app.button("Partner sdge-814-dasr")).toBeVisible();
  await app.fill(interchange([["BGN*13*1*20260230"]], { code: "GE", type: "814" }), /^Rejected/);
  await expect(app.reply).toContainText("AK9*R");
  await expect(app.reply).not.toContainText("AK2");
});

test("an opened profile adds its findings, which reach the 997 only if asked", async ({ app }) => {
  await app.fill(VALID, /^Accepted: /);
  await openProfile(app, PROFILE);
  await expect(app.verdict).toHaveText(/^Accepted with errors/);
  await expect(app.findings).toContainText(/partner’s guide.*Lakeside Power/);
  await expect(app.reply).toContainText("AK5*A");
  await app.choose("Guide’s errors", "reject");
  await expect(app.verdict).toHaveText(/^Rejected/);
  await expect(app.reply.getByRole("button", { name: /^AK3\*REF/ })).toBeVisible();
});

test("a mistake in a profile is refused with its line", async ({ app, page }) => {
  await app.drop(file("lakeside.toml", PROFILE.replace("required", "requierd")));
  await expect(page.getByText(/The profile is not used\. lakeside\.toml:4.*required/)).toBeVisible();
});

test("a suite's folder shows its results, and each opens in the inspector", async ({ app, page }) => {
  const suite = `[[case]]\nname = "plain invoice"\nfile = "valid.edi"\nexpect = "accepted"
[[case]]\nname = "long state"\nfile = "faulty.edi"\nexpect = "rejected"\nnotes = ["AK3*N4*5**8"]\n`;
  const answer = (group) => ["AK1*IN*" + group, "AK2*810*0001", "AK5*A", "AK9*A*1*1*1"];
  const reply = interchange([answer(241), answer(242)], { code: "FA", type: "997" })
    .replace("NORTHFIELD     *ZZ*LAKESIDEPOWER  ", "LAKESIDEPOWER  *ZZ*NORTHFIELD     ")
    .replace("NORTHFIELD*LAKESIDEPOWER", "LAKESIDEPOWER*NORTHFIELD");
  const faulty = interchange([invoice({ state: "GEORGIA" })], { group: 242 });
  await page
    .getByLabel("Open folder")
    .setInputFiles(folder({ "suite.toml": suite, "valid.edi": VALID, "faulty.edi": faulty, "replies/all.997": reply }));

  await expect(app.verdict).toHaveText(/^Failed: 1 of 2 cases passed/);
  await expect(app.rows).toHaveText([/^Result/, /^Passed.*plain invoice/, /^Failed.*long state.*Rejected.*Accepted/]);
  expect((await app.save("Save report")).text).toContain("long state");
  await app.button("Our replies").click();
  await expect(app.verdict).toHaveText(/^Passed: 2 of 2/);
  await app.button("long state").click();
  await expect(app.selectedSegment.locator("mark")).toHaveText("GEORGIA");
  await app.button("Suite results").click();
  await expect(app.verdict).toHaveText(/^Failed/);
});

test("a dropped folder is read with its subfolders", async ({ app, page }) => {
  const root = folder({ "a.edi": VALID, "march/b.edi": interchange([invoice()], { group: 242 }), ".hidden": "x" });
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await browser.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 300,
      data: { items: [], files: [root], dragOperationsMask: 1 },
    });
  }
  await expect(app.verdict).toHaveText("Accepted by our check: 2 sets · 2 unanswered");
  await expect(app.button("onboarding/march/b.edi")).toHaveCount(2);
});
