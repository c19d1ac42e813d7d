// Changes to a plan by hand, with keys, a mouse and a finger.

/** @import {BrowserContextOptions, Page} from "playwright-core" */
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, settled } from "../browser/report.js";
import { button, drop, limit, openApp, planned, savedPlan } from "./app.js";

const browser = await launch();
after(() => browser.close());

const SIZE = { length: 40, width: 20, height: 20 };
/** Seen from above, the second box is in the middle of the picture. */
const PLAN = {
  version: 1,
  job: { containers: [{ length: 200, width: 100, height: 50 }], boxes: [{ ...SIZE, quantity: 3 }] },
  loads: [{ container: 0, placements: [0, 80].map((x) => ({ box: 0, x, y: 40, z: 0, ...SIZE })) }],
};

/** @param {BrowserContextOptions} [device] @param {object} plan */
async function opened(device, plan = PLAN) {
  const app = await openApp(browser, device);
  await drop(app.page, "plan.json", JSON.stringify(plan));
  await planned(app.page);
  return app;
}

/**
 * Each box's corner and length, in loading order.
 * @type {(page: Page) => Promise<number[][]>}
 */
async function places(page) {
  /** @type {Record<string, number>[]} */
  const placements = JSON.parse(await savedPlan(page)).loads.flatMap(
    (/** @type {{placements: object[]}} */ load) => load.placements,
  );
  return placements.map(({ x, y, z, length }) => [x, y, z, length]);
}

/** @param {Page} page */
async function fromAbove(page) {
  await button(page, "Top").click();
  await settled(page);
  const area = await page.locator("#picture").boundingBox();
  assert.ok(area);
  const scale = 0.84 * Math.min(area.width / 200, area.height / 100);
  return { x: area.x + area.width / 2, y: area.y + area.height / 2, scale };
}

test("keys move, turn, take out and undo", async () => {
  const { page, problems } = await opened();
  /** @type {(...keys: string[]) => Promise<number[][]>} */
  const afterKeys = async (...keys) => {
    for (const key of keys) await page.locator("#picture").press(key);
    return places(page);
  };
  assert.deepEqual((await afterKeys("Enter", "ArrowLeft"))[1], [40, 40, 0, 40]);
  assert.deepEqual((await afterKeys("r"))[1], [40, 40, 0, 20]);
  assert.equal((await afterKeys("Delete")).length, 1);
  assert.deepEqual(await afterKeys("Enter", "Delete"), []);
  assert.deepEqual((await afterKeys("Control+z", "Control+z", "Control+z"))[1], [40, 40, 0, 40]);
  assert.deepEqual((await afterKeys("Control+Shift+z"))[1], [40, 40, 0, 20]);
  await button(page, "Put one in").click();
  await page.getByRole("status").getByText("Loaded 3 of 3").waitFor();
  assert.deepEqual(problems, []);
});

test("a dragged box snaps to its neighbour", async () => {
  const { page, problems } = await opened();
  const { x, y, scale } = await fromAbove(page);
  await page.mouse.click(x, y);
  await settled(page);
  await page.mouse.down();
  await page.mouse.move(x - 39 * scale, y, { steps: 4 });
  await page.mouse.up();
  assert.deepEqual((await places(page))[1], [40, 40, 0, 40]);
  assert.deepEqual(problems, []);
});

test("on a tablet a finger puts one box on another", async () => {
  const { page, problems } = await opened({
    viewport: { width: 820, height: 1180 },
    hasTouch: true,
  });
  const { x, y, scale } = await fromAbove(page);
  await page.touchscreen.tap(x, y);
  await settled(page);
  const screen = await page.context().newCDPSession(page);
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  for (const along of [30, 60, 79]) {
    await screen.send("Input.dispatchTouchEvent", {
      type: "touchMove",
      touchPoints: [{ x: x - along * scale, y }],
    });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await page.locator("#caption").getByText("20 up").waitFor();
  assert.deepEqual((await places(page))[1], [0, 40, 20, 40]);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.deepEqual(problems, []);
});

test("the boxes up to a step stay, and the rest are planned again", async () => {
  const { page, problems } = await opened();
  await limit(page, 500);
  await button(page, "Previous box").click();
  await button(page, "Keep to step 1, plan the rest").click();
  await page.getByRole("status").getByText("Loaded 3 of 3").waitFor();
  await planned(page);
  assert.deepEqual((await places(page))[0], [0, 40, 0, 40]);
  assert.deepEqual(problems, []);
});

test("moves keep the clearance, and stop at an obstacle", async () => {
  const obstacles = [{ x: 0, y: 30, z: 0, length: 30, width: 40, height: 10 }];
  const container = { ...PLAN.job.containers[0], obstacles };
  const job = { ...PLAN.job, containers: [container], rules: { clearance: 3 } };
  const placements = PLAN.loads[0].placements.slice(1);
  const plan = { job, loads: [{ container: 0, placements }] };
  const { page, problems } = await opened(undefined, plan);
  for (const key of ["Enter", "ArrowLeft"]) await page.locator("#picture").press(key);
  assert.deepEqual(await places(page), [[31.5, 40, 0, 40]]);
  await button(page, "Put one in").click();
  await page.getByRole("status").getByText("Loaded 2 of 3").waitFor();
  assert.deepEqual((await places(page))[1], [74.5, 1.5, 0, 40]);
  assert.deepEqual(problems, []);
});

test("a nested drum is set down beside its neighbour", async () => {
  const size = { length: 40, width: 40, height: 20 };
  const job = { ...PLAN.job, boxes: [{ ...size, quantity: 2, shape: "cylinder" }] };
  const placements = [0, 1].map((nth) => ({ box: 0, x: 35 * nth, y: 20 * nth, z: 0, ...size }));
  const { page, problems } = await opened(undefined, {
    job,
    loads: [{ container: 0, placements }],
  });
  for (const key of ["Enter", "PageUp"]) await page.locator("#picture").press(key);
  await page.locator(".faults").waitFor();
  await page.locator("#picture").press("s");
  assert.deepEqual((await places(page))[1], [35, 20, 0, 40]);
  assert.deepEqual(problems, []);
});

test("a pallet moves and turns with its cartons", async () => {
  const deck = { length: 80, width: 20, height: 25 };
  const job = { ...PLAN.job, pallets: [{ ...deck, deck: 5 }] };
  const placements = [0, 40].map((x) => ({ box: 0, x, y: 0, z: 5, ...SIZE, pallet: 0 }));
  const pallets = [{ pallet: 0, x: 0, y: 0, z: 0, ...deck }];
  const plan = { job, loads: [{ container: 0, pallets, placements }] };
  const { page, problems } = await opened(undefined, plan);
  for (const key of ["Enter", "PageUp"]) await page.locator("#picture").press(key);
  await page
    .locator(".faults")
    .getByText(/^Load 1, pallet 1/)
    .first()
    .waitFor();
  for (const key of ["s", "r", "ArrowRight"]) await page.locator("#picture").press(key);
  await page.locator(".faults").waitFor({ state: "detached" });
  assert.deepEqual(await places(page), [
    [180, 0, 5, 20],
    [180, 40, 5, 20],
  ]);
  assert.deepEqual(problems, []);
});
