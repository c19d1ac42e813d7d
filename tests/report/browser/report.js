// Makes reports with the real binary, and opens them in headless Chromium.

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @type {() => Promise<Browser>} */
export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install Chromium, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * A plan's report in a new page, with everything that went wrong or was asked of the network.
 * @param {Browser} browser
 * @param {object} plan
 * @param {BrowserContextOptions} device
 */
export async function open(browser, plan, device = { viewport: { width: 1280, height: 800 } }) {
  const folder = mkdtempSync(join(tmpdir(), "wallpack-"));
  try {
    const [input, output] = [join(folder, "plan.json"), join(folder, "plan.html")];
    writeFileSync(input, JSON.stringify(plan));
    execFileSync(process.env.WALLPACK ?? "wallpack", ["export", input, "-o", output]);
    const page = await browser.newPage(device);
    const address = pathToFileURL(output).href;
    /** @type {string[]} */
    const problems = [];
    page.on("console", (message) => problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url() !== address && problems.push(request.url()));
    await page.goto(address);
    return { page, problems };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @type {(page: Page) => Promise<void>} */
export function settled(page) {
  return page.locator('#picture[aria-busy="false"]').waitFor();
}

/**
 * A plan that fills a container with boxes of 100 mm, so many along each axis, in eight kinds.
 * @type {(along: number, across: number, up: number) => object}
 */
export function gridPlan(along, across, up) {
  const cube = { length: 100, width: 100, height: 100 };
  const quantity = along * across * up;
  const placements = Array.from({ length: quantity }, (_, number) => {
    const [x, y, z] = [number / up / across, (number / up) % across, number % up].map(Math.floor);
    return { box: (x + y + z) % 8, x: 100 * x, y: 100 * y, z: 100 * z, ...cube };
  });
  const containers = [{ length: 100 * along, width: 100 * across, height: 100 * up }];
  const boxes = Array.from({ length: 8 }, () => ({ ...cube, quantity }));
  return { version: 1, job: { containers, boxes }, loads: [{ container: 0, placements }] };
}
