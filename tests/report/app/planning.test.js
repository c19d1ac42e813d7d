// From a list to a plan and its papers.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch } from "../browser/report.js";
import {
  WALLPACK,
  button,
  download,
  drop,
  enter,
  example,
  field,
  limit,
  openApp,
  pageFile,
  planned,
  savedPlan,
  scratch,
  wallpack,
} from "./app.js";

const browser = await launch();
after(() => browser.close());

test("a list is dropped, corrected, planned, edited and saved", async () => {
  const { page, problems } = await openApp(browser);
  await limit(page, 2000);
  await drop(page, "cargo.xlsx");
  await planned(page);

  assert.equal(await field(page, "Column L").inputValue(), "barcode");
  await field(page, "Column L").selectOption("");
  await page.getByText("have changed since this plan").waitFor();
  await button(page, "Plan").click();
  await planned(page);
  const before = await savedPlan(page);
  assert.doesNotMatch(before, /barcode/);

  await button(page, /^Edit box/).click();
  for (const place of ["From the front", "From the left", "Up"]) await enter(page, place, 0);
  await page
    .locator(".faults")
    .getByText(/overlaps/)
    .first()
    .waitFor();
  assert.ok(await button(page, "Load sheet").isDisabled());
  const faulty = await download(page, "Save plan");
  assert.equal(spawnSync(WALLPACK, ["check", faulty]).status, 1);

  const edits = ["x", "y", "z"].filter(
    (axis) => JSON.parse(before).loads[0].placements.at(-1)[axis] !== 0,
  );
  for (let edit = 0; edit < edits.length; edit++) await button(page, "Undo").click();
  await page.locator(".faults").waitFor({ state: "detached" });
  const mended = await download(page, "Save plan");
  wallpack("check", mended);
  assert.equal(readFileSync(mended, "utf8"), before);

  await drop(page, "faulty.json", readFileSync(faulty));
  await page.locator(".faults").waitFor();
  assert.deepEqual(problems, []);
});

for (const name of ["cargo.xlsx", "delivery-round.json", "furniture-export.json"]) {
  test(`the command makes the same files of ${name}`, async () => {
    const { page } = await openApp(browser);
    await limit(page, 3000);
    await enter(page, "Reference", "PO 17");
    await drop(page, name);
    await planned(page);
    const container = name.endsWith("xlsx") ? ["--container=40hc"] : [];
    const files = { "Save plan": "a.json", Workbook: "a.xlsx", "Load sheet": "a.html" };
    const outputs = Object.values(files).map((file) => `--output=${join(scratch, file)}`);
    wallpack(
      "solve",
      example(name),
      ...container,
      "--iterations=3000",
      "--reference=PO 17",
      ...outputs,
    );
    for (const [words, file] of Object.entries(files)) {
      assert.ok(
        readFileSync(await download(page, words)).equals(readFileSync(join(scratch, file))),
        file,
      );
    }
  });
}

test("pasted markup stays text", async () => {
  const { page, problems } = await openApp(browser);
  const markup = "<img src=x onerror=console.log(1)>";
  await limit(page, 500);
  await field(page, "Paste cells").evaluate((area, name) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      "text/plain",
      `Name\tLength cm\tWidth cm\tHeight cm\tQuantity\t${name}\n${name}\t200\t200\t200\t9\tx\n`,
    );
    area.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, markup);
  await planned(page);
  await button(page, /^Edit box/).click();
  await button(page, "Up").click();
  for (const place of [".legend", "#caption", ".editor", ".faults", ".columns"]) {
    await page.locator(place).getByText(markup).first().waitFor();
  }
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(problems, []);
});

test("the reader's question is a choice", async () => {
  const { page } = await openApp(browser);
  await limit(page, 500);
  await drop(page, "bare.csv", "Name,Length,Width,Height,Quantity\nKettles,60,40,25,12\n");
  await page.locator(".question").waitFor();
  assert.doesNotMatch(await page.locator(".cargo").innerText(), /--/);
  await page
    .locator(".question")
    .getByRole("button", { name: /\bcm\b|centimetre/i })
    .click();
  await planned(page);
  assert.equal(JSON.parse(await savedPlan(page)).job.units.length, "cm");
});

test("a warning points to the page's choices, not to flags", async () => {
  const { page } = await openApp(browser);
  await limit(page, 500);
  await drop(page, "odd.csv", "Length cm,Width cm,Height cm,Quantity,Xyz (kg)\n60,40,25,12,7\n");
  await page.locator(".caution, .question").getByText("Xyz").first().waitFor();
  assert.doesNotMatch(await page.locator(".cargo").innerText(), /--|give the choice/);
});

test("typed rows go on a truck with axle limits, as the rules say", async () => {
  const { page, problems } = await openApp(browser);
  await limit(page, 2000);
  await button(page, "Type rows").click();
  const row = { Quantity: 4, Length: 120, Width: 80, Height: 100, Weight: 500 };
  for (const [heading, value] of Object.entries(row)) await enter(page, `${heading}, row 1`, value);
  await field(page, "Container 1").selectOption("");
  await button(page, "Add axle limits").click();
  for (const [index, figures] of [
    [-900, 4700, 7100],
    [9000, 3800, 11500],
  ].entries()) {
    for (const [at, words] of ["From the front", "Empty", "At most"].entries()) {
      await enter(page, `${words}, axle ${index + 1}`, figures[at]);
    }
  }
  await field(page, "A part load").selectOption("front");
  await page.locator(".problem").waitFor({ state: "detached" });
  await button(page, "Plan").click();
  await planned(page);
  const { job, loads } = JSON.parse(await savedPlan(page));
  assert.equal(job.rules.arrange, "front");
  assert.equal(loads[0].placements.length, 4);
  assert.equal(Math.round(loads[0].axles[0].load + loads[0].axles[1].load), 4700 + 3800 + 2000);
  await page.locator(".figures").getByText(loads[0].axles[1].name).waitFor();
  await page.locator(".advice").getByText(loads[0].advice[0].message).waitFor();
  assert.deepEqual(problems, []);
});

test("typed rows go on pallets beside a loose drum, clear of an obstacle", async () => {
  const { page, problems } = await openApp(browser);
  await limit(page, 5000);
  await button(page, "Type rows").click();
  await button(page, "Add a row").click();
  const figures = {
    "row 1": { Quantity: 8, Length: 59, Width: 39, Height: 40, "Max layers": 2 },
    "row 2": { Length: 58.5, Height: 88 },
    "obstacle 1": { Length: 600, Width: 2350, Height: 500 },
  };
  await button(page, "Add an obstacle").click();
  for (const [thing, own] of Object.entries(figures))
    for (const [words, value] of Object.entries(own))
      await enter(page, `${words}, ${thing}`, value);
  for (const label of ["May turn, row 1", "Cylinder, row 2", "Loose, row 2"])
    await field(page, label).click();
  await field(page, "Pallet").selectOption("pallet-eur");
  await enter(page, "Height (mm), pallet", 1500);
  await enter(page, "Clearance", 1);
  await page.locator(".problem").waitFor({ state: "detached" });
  await button(page, "Plan").click();
  await planned(page);
  const { job, loads } = JSON.parse(await savedPlan(page));
  const [cartons, drum] = job.boxes;
  assert.deepEqual(
    [cartons.max_layers, cartons.turn, drum.shape, drum.loose],
    [2, false, "cylinder", true],
  );
  assert.deepEqual(
    [job.rules.clearance, job.pallets[0].height, job.containers[0].obstacles[0].length],
    [1, 150, 60],
  );
  assert.deepEqual([loads[0].pallets.length, loads[0].placements.length], [1, 9]);

  await field(page, "Pallet").selectOption("none");
  await button(page, "Plan").click();
  await planned(page);
  assert.equal(JSON.parse(await savedPlan(page)).job.pallets, undefined);
  assert.deepEqual(problems, []);
});

test("Stop keeps the best plan, and a reload or a saved file brings it back", async () => {
  const { page, problems } = await openApp(browser);
  await limit(page, 1e12);
  await field(page, "Container 1").selectOption("20ft");
  await drop(page, "cargo.xlsx");
  await page
    .getByRole("status")
    .getByText(/^Loaded/)
    .waitFor();
  await button(page, "Stop").click();
  await planned(page);
  const stopped = await savedPlan(page);

  await page.reload();
  await planned(page);
  assert.equal(await savedPlan(page), stopped);
  assert.equal(await field(page, "Container 1").inputValue(), "20ft");

  await button(page, "New cargo").click();
  await button(page, "Type rows").waitFor();
  await drop(page, "saved.json", stopped);
  await planned(page);
  assert.equal(await savedPlan(page), stopped);
  assert.deepEqual(problems, []);
});

test("a file that is no list is refused in words", async () => {
  const { page, problems } = await openApp(browser);
  await drop(page, "broken.xlsx", readFileSync(example("cargo.xlsx")).subarray(0, 900));
  await page.getByRole("alert").getByText("broken.xlsx").waitFor();
  assert.deepEqual(problems, []);
});

test("the command opens the page, and replaces no other file", () => {
  const usual = join(scratch, "wallpack.html");
  // With no programs to be found, no browser starts.
  const run = () =>
    spawnSync(WALLPACK, ["app"], { cwd: scratch, env: { PATH: scratch }, encoding: "utf8" });
  writeFileSync(usual, "my report");
  assert.equal(run().status, 2);
  assert.equal(readFileSync(usual, "utf8"), "my report");
  wallpack("app", "--force", "-o", usual);
  assert.match(run().stderr, /cannot start a browser/);
  assert.ok(readFileSync(usual).equals(readFileSync(pageFile)));
});
