// The still pictures of the load sheet.

/** @import {Cuboid, Load, PlanData} from "./plan.js" */
import { Camera, viewFrom } from "./camera.js";
import { Marks } from "./marks.js";
import { findAll, sizedContext } from "./page.js";
import { unpackLoad } from "./plan.js";
import { Raster } from "./raster.js";
import { Scene } from "./scene.js";
import { ANGLES } from "./viewer.js";

/** In CSS pixels. The style sheet keeps these proportions. */
const STAGE_SIZE = [360, 260];
const OVERVIEW_SIZE = [720, 300];
const PALLET_SIZE = [240, 300];
/** With more pictures than this, each is coarser, to spare memory. */
const MOST_FINE_PICTURES = 100;

/**
 * Draws each picture when it comes into view, and all the rest before printing.
 * @type {(plan: PlanData) => void}
 */
export function drawSheetWhenNeeded(plan) {
  const waiting = new Set(findAll("canvas[data-load]", HTMLCanvasElement));
  const density = waiting.size > MOST_FINE_PICTURES ? 1.25 : 2.5;
  const raster = new Raster();
  /** @type {{number: number, scene: Scene} | undefined} */
  let last;
  /** @type {(canvas: Element) => void} */
  const draw = (canvas) => {
    if (!(canvas instanceof HTMLCanvasElement) || !waiting.delete(canvas)) return;
    const number = Number(canvas.dataset.load);
    if (last?.number !== number) {
      last = { number, scene: new Scene(plan, unpackLoad(plan.loads[number]), raster) };
    }
    if (canvas.dataset.stage === undefined) drawOverview(canvas, last.scene, density);
    else drawStage(canvas, last.scene, Number(canvas.dataset.stage), density);
  };
  const observer = new IntersectionObserver((entries) => {
    entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target));
  });
  waiting.forEach((canvas) => observer.observe(canvas));
  addEventListener("beforeprint", () => waiting.forEach(draw));
}

/** @type {(canvas: HTMLCanvasElement, scene: Scene, density: number) => void} */
function drawOverview(canvas, scene, density) {
  const [width, height] = canvas.closest(".pallet") ? PALLET_SIZE : OVERVIEW_SIZE;
  const context = sizedContext(canvas, width * density, height * density);
  const camera = new Camera(viewFrom(...ANGLES.corner), scene.inside, canvas);
  scene.draw(context, camera, { loaded: scene.load.boxes.length }, 1);
  const marks = new Marks(context, camera, scene, density);
  marks.container();
  marks.pallets(0, scene.load.boxes.length);
  marks.centreOfGravity();
}

/** @type {(canvas: HTMLCanvasElement, scene: Scene, stage: number, density: number) => void} */
function drawStage(canvas, scene, stage, density) {
  const context = sizedContext(canvas, STAGE_SIZE[0] * density, STAGE_SIZE[1] * density);
  const [faded, loaded] = [scene.load.stageEnds[stage - 1] ?? 0, scene.load.stageEnds[stage]];
  const { bottomUp, pallets = [] } = scene.load;
  const angles = bottomUp ? viewFrom(-72, 56) : viewFrom(-32, pallets.length > 0 ? 38 : 22);
  const view = { ...angles, zoom: 1.1 };
  const camera = new Camera(view, sliceHolding(scene.load, faded, loaded), canvas);
  scene.draw(context, camera, { loaded, faded }, Math.round(density / 1.5));
  const marks = new Marks(context, camera, scene, density);
  const lettered = pallets.filter(({ letter }) => letter);
  for (let number = faded; number < loaded; number++) {
    if (!lettered.some(({ first, end }) => first <= number && number < end)) marks.label(number);
  }
  marks.pallets(faded, loaded);
}

/**
 * The stretch of the container, or the layers of a pallet, that hold some of the boxes.
 * @type {(load: Load, first: number, end: number) => Cuboid}
 */
function sliceHolding({ boxes, size, bottomUp }, first, end) {
  const own = boxes.slice(first, end);
  if (bottomUp) {
    const top = own.reduce((most, box) => Math.max(most, box.high[2]), 0);
    return { low: [0, 0, own[0].low[2] - size[1] / 5], high: [size[0], size[1], top] };
  }
  const start = own.reduce((least, box) => Math.min(least, box.low[0]), size[0]);
  const stop = own.reduce((most, box) => Math.max(most, box.high[0]), 0);
  return { low: [start, 0, 0], high: [stop, size[1], size[2]] };
}
