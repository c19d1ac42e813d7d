/** @import {BrowserContextOptions, Page} from "playwright-core" */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gridPlan, launch, open, settled } from "./report.js";

/**
 * Load 1 is a cube of 200 cm. Kind 1 is its whole front half. Nearer the door and on the left,
 * kind 2 stands on the floor with kind 3 on it. Load 2 holds one of kind 2.
 */
const PLAN = JSON.parse(readFileSync(new URL("../plan.json", import.meta.url), "utf8"));
const MARKUP = "</script><b>x";

const browser = await launch();
after(() => browser.close());

/** @type {(name: string, check: (page: Page) => Promise<void>, plan?: object, device?: BrowserContextOptions) => void} */
function inPage(name, check, plan = PLAN, device = undefined) {
  test(name, async () => {
    const { page, problems } = await open(browser, plan, device);
    await check(page);
    assert.deepEqual(problems, [], "console messages and network requests");
    await page.close();
  });
}

/**
 * For each of the first kinds, the share of a canvas that has its legend's colour, in any shade,
 * and the middle of those pixels in the window.
 * @type {(page: Page, selector?: string) => Promise<{share: number, x: number, y: number}[]>}
 */
async function kindsSeen(page, selector = "#picture") {
  if (selector === "#picture") await settled(page);
  return page.locator(selector).evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    const pixels = copy?.getImageData(0, 0, width, height).data ?? [];
    const frame = canvas.getBoundingClientRect();
    return [...document.querySelectorAll(".legend .swatch")].slice(0, 3).map((swatch) => {
      const [red, green, blue] =
        getComputedStyle(swatch).backgroundColor.match(/\d+/g)?.map(Number) ?? [];
      let [count, columns, rows] = [0, 0, 0];
      for (let at = 0; at < width * height; at++) {
        const shade = pixels[4 * at] / red;
        const off =
          Math.abs(pixels[4 * at + 1] - shade * green) +
          Math.abs(pixels[4 * at + 2] - shade * blue);
        if (shade < 0.7 || off > 5) continue;
        count++;
        columns += at % width;
        rows += at / width;
      }
      const x = frame.left + (frame.width * columns) / count / width;
      return {
        share: count / width / height,
        x,
        y: frame.top + (frame.height * rows) / count / height,
      };
    });
  });
}

/** @type {(page: Page, selector?: string) => Promise<boolean[]>} */
async function areSeen(page, selector) {
  return (await kindsSeen(page, selector)).map(({ share }) => share > 0);
}

/** @type {(page: Page, selector: string, expected: RegExp) => Promise<void>} */
async function assertText(page, selector, expected) {
  assert.match(await page.locator(selector).innerText(), expected);
}

inPage("the keys and the slider step through the load", async (page) => {
  assert.deepEqual(await areSeen(page), [true, true, true]);
  await page.keyboard.press("Home");
  assert.deepEqual(await areSeen(page), [false, false, false]);
  for (const loaded of [1, 2, 3]) {
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await areSeen(page), [true, loaded > 1, loaded > 2]);
    await assertText(page, "#caption", new RegExp(`^Step ${loaded} of 3`));
  }
  await assertText(page, "#caption", /100 cm from the front wall, 0 cm from the left, 100 cm up/);
  await page.locator("#step").fill("1");
  assert.deepEqual(await areSeen(page), [true, false, false]);
  await page.click("#play");
  await page.getByText("Step 3 of 3").waitFor();
});

inPage("from the door, near boxes hide far ones, in the right places and sizes", async (page) => {
  await page.click("[data-view=door]");
  const [front, lower, upper] = await kindsSeen(page);
  assert.ok(Math.abs(lower.x - upper.x) < 1 && lower.x < front.x && upper.y < lower.y);
  assert.ok(Math.abs(upper.share / lower.share - 0.505) < 0.01);
  assert.ok(Math.abs(front.share / lower.share - 2.495) < 0.03);
  await page.click("[data-view=top]");
  assert.deepEqual(await areSeen(page), [true, false, true]);
});

inPage("dragging turns the load, and the wheel zooms", async (page) => {
  await page.click("[data-view=door]");
  const [, before] = await kindsSeen(page);
  await page.mouse.move(before.x, before.y);
  await page.mouse.wheel(0, -100);
  await page.locator('#picture[aria-busy="true"]').waitFor();
  const [, zoomed] = await kindsSeen(page);
  assert.ok(zoomed.share > 1.3 * before.share && Math.abs(zoomed.x - before.x) < 2);
  await page.mouse.down();
  await page.mouse.move(before.x + 392, before.y, { steps: 4 });
  await page.mouse.up();
  const [front, lower] = await kindsSeen(page);
  assert.ok(lower.share < front.share / 100, "half a turn later, the front box hides the rest");
});

inPage("pointing at a box gives its details, as text", async (page) => {
  await page.click("[data-view=door]");
  const [, lower, upper] = await kindsSeen(page);
  await page.mouse.move(upper.x, upper.y);
  await assertText(
    page,
    "#details",
    /^=1\+1\nStep 3 of 3\n100 × 100 × 50.5 cm as placed\n.*\n2.5 kg/,
  );
  await page.mouse.move(lower.x, lower.y);
  assert.equal(await page.locator("#details strong").innerText(), MARKUP);
  assert.equal(await page.locator(".chosen .legend b").count(), 3, "only the counts are bold");
  await page.mouse.move(1, 1);
  assert.ok(await page.locator("#details").isHidden());
});

inPage("the centre of gravity is marked where it is", async (page) => {
  await page.click("[data-view=door]");
  const [, lower, upper] = await kindsSeen(page);
  const pixelsPerUnit = (lower.y - upper.y) / 75.25;
  const centre = [lower.x + 40 * pixelsPerUnit, lower.y - 43.756 * pixelsPerUnit];
  const reds = await page
    .locator("#marks")
    .evaluate((/** @type {HTMLCanvasElement} */ marks, [x, y]) => {
      const { left, top } = marks.getBoundingClientRect();
      const near = marks.getContext("2d")?.getImageData(x - left - 4, y - top - 4, 9, 1).data;
      return [near?.[0], near?.[32]];
    }, centre);
  assert.deepEqual(reds, [0x17, 0xff], "a dark quarter beside a light one");
  await assertText(
    page,
    ".chosen .figures",
    /70 cm from the front, 90 cm from the left, 93.8 cm up/,
  );
});

inPage("the legend picks out a kind, and each load can be chosen", async (page) => {
  await page.click('.chosen [data-kind="1"]');
  assert.deepEqual(await areSeen(page), [false, true, false]);
  await page.click('.chosen [data-kind="1"]');
  assert.deepEqual(await areSeen(page), [true, true, true]);
  await page.click('[data-choose="1"]');
  assert.deepEqual(await areSeen(page), [false, true, false]);
  await assertText(page, ".chosen .facts", /^Load 2/);
  await assertText(page, "#left", /Mast.*too large for the container/);
});

inPage(
  "on a phone nothing sticks out, and a tap gives details",
  async (page) => {
    const [, , upper] = await kindsSeen(page);
    await page.touchscreen.tap(upper.x, upper.y);
    await assertText(page, "#details", /^=1\+1/);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  PLAN,
  { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true },
);

inPage("printing draws every stage of every load, and shows the barcodes", async (page) => {
  await page.pdf();
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(await areSeen(page, '[data-load="0"][data-stage]'), [true, true, true]);
  assert.deepEqual(await areSeen(page, '[data-load="1"][data-stage]'), [false, true, false]);
  assert.equal(await page.locator(".commands svg:visible").count(), 2 * 5);
  assert.ok(await page.locator("#viewer").isHidden());
});

inPage(
  "5,000 boxes are drawn, wall by wall",
  async (page) => {
    await page.keyboard.press("Home");
    await page.keyboard.press("PageDown");
    await assertText(page, "#caption", /^Step 400 of 5000/);
    await page.click("[data-view=door]");
    // The kinds take turns, so each has about an eighth of the last wall.
    const [first, second, third] = (await kindsSeen(page)).map(({ share }) => share);
    assert.ok(
      first > 0.03 && Math.abs(second / first - 1) < 0.2 && Math.abs(third / first - 1) < 0.2,
    );
  },
  gridPlan(50, 10, 10),
);

inPage(
  "a plan with no loads still says what was left",
  (page) => assertText(page, "#left", /Mast/),
  {
    ...PLAN,
    loads: [],
  },
);

inPage(
  "a line of advice shows the boxes that it is about",
  async (page) => {
    assert.deepEqual(await areSeen(page), [true, true]);
    const line = page.locator(".advice button.tipping").first();
    assert.match(await line.innerText(), /Lash or brace 1 box/);
    await line.click();
    assert.deepEqual(await areSeen(page), [false, true]);
    await line.click();
    assert.deepEqual(await areSeen(page), [true, true]);
  },
  {
    job: {
      containers: [{ length: 400, width: 200, height: 200 }],
      boxes: [
        { length: 100, width: 200, height: 50 },
        { length: 20, width: 200, height: 180 },
      ],
    },
    loads: [
      {
        container: 0,
        placements: [
          { box: 0, x: 0, y: 0, z: 0, length: 100, width: 200, height: 50 },
          { box: 1, x: 300, y: 0, z: 0, length: 20, width: 200, height: 180 },
        ],
      },
    ],
  },
);

/** @type {(box: object, container?: object) => object} One box in a cube that it fills. */
function cubePlan(box, container = {}) {
  const size = { length: 100, width: 100, height: 100 };
  const job = { containers: [{ ...size, ...container }], boxes: [{ ...size, ...box }] };
  const placements = [{ box: 0, x: 0, y: 0, z: 0, ...size }];
  return { version: 1, job, loads: [{ container: 0, placements }] };
}

test("a cylinder is drawn round", async () => {
  const shares = [];
  for (const box of [{}, { shape: "cylinder" }]) {
    const { page } = await open(browser, cubePlan(box));
    await page.locator('[data-view="top"]').click();
    shares.push((await kindsSeen(page))[0].share);
    await page.close();
  }
  assert.ok(Math.abs(shares[1] / shares[0] - Math.PI / 4) < 0.02, `${shares}`);
});

inPage(
  "an obstacle is drawn, and hides what is behind it",
  async (page) => {
    assert.deepEqual(await areSeen(page), [true]);
    await page.locator('[data-view="door"]').click();
    assert.deepEqual(await areSeen(page), [false]);
  },
  cubePlan(
    {},
    { length: 150, obstacles: [{ x: 100, y: 0, z: 0, length: 50, width: 100, height: 100 }] },
  ),
);

const CARTON = { length: 60, width: 40, height: 40 };
const PALLET = { length: 120, width: 80, height: 55 };

inPage(
  "equal pallets share a sheet, which the viewer can show",
  async (page) => {
    await assertText(page, "#caption", /On pallet 2 of 2, which is Pallet A/);
    assert.equal(await page.locator(".load.pallet").count(), 1);
    await page.locator('[data-choose="1"]').click();
    await assertText(page, "#caption", /Step 1 of 1[^]*on the deck/);
    await assertText(page, ".chosen .facts h2", /Pallet A Build 2/);
    assert.deepEqual((await areSeen(page))[0], true);
  },
  {
    job: {
      containers: [{ length: 240, width: 80, height: 100 }],
      pallets: [{ ...PALLET, deck: 15 }],
      boxes: [{ ...CARTON, quantity: 2 }],
    },
    loads: [
      {
        container: 0,
        pallets: [0, 120].map((x) => ({ pallet: 0, x, y: 0, z: 0, ...PALLET })),
        placements: [0, 1].map((pallet) => {
          return { box: 0, x: 120 * pallet, y: 0, z: 15, ...CARTON, pallet };
        }),
      },
    ],
  },
);
