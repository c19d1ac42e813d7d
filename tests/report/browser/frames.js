// A benchmark: how long frames take while a large load is being turned.

import { gridPlan, launch, open, settled } from "./report.js";

const FRAMES = 120;

/** @type {(frames: number) => Promise<number[]>} */
async function turnAndTime(frames) {
  /** @type {number[]} */
  const times = [];
  for (let frame = 0; frame <= frames; frame++) {
    dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", shiftKey: true }));
    await new Promise(requestAnimationFrame);
    times.push(performance.now());
  }
  return times.slice(1).map((time, frame) => time - times[frame]);
}

const browser = await launch();
for (const [along, across, up] of [
  [50, 10, 10],
  [100, 20, 10],
]) {
  const { page } = await open(browser, gridPlan(along, across, up));
  await settled(page);
  const times = (await page.evaluate(turnAndTime, FRAMES)).sort((first, second) => first - second);
  const [median, slow] = [0.5, 0.95].map((share) => times[Math.floor(share * FRAMES)].toFixed(1));
  console.log(`${along * across * up} boxes: median ${median} ms a frame, 95% within ${slow} ms`);
}
await browser.close();
