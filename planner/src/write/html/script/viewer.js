// The picture that can be turned, zoomed and pointed at.

/** @import {View} from "./camera.js" */
/** @import {Scene, Showing} from "./scene.js" */
import { Camera, viewFrom } from "./camera.js";
import { Marks, WARNING } from "./marks.js";
import { clamp, find, setLines, sizedContext } from "./page.js";
import { describePlace } from "./plan.js";

/** @type {Record<string, [number, number]>} Yaw and pitch in degrees. */
export const ANGLES = { corner: [-58, 24], side: [-90, 0], top: [-90, 90], door: [0, 0] };
const MOST_ZOOM = 30;
/** A still picture is drawn this finely, which also smooths its lines. */
const FINE_DENSITY = 2;
const LEAST_DENSITY = 0.5;
/** What a moving picture may take to draw. Its density follows from this. */
const FRAME_MILLISECONDS = 14;
const SETTLE_MILLISECONDS = 150;

export class Viewer {
  canvas = find("#picture", HTMLCanvasElement);
  /** Outlines go on a canvas of their own, so that pointing does not redraw the boxes. */
  overlay = find("#marks", HTMLCanvasElement);
  details = find("#details", HTMLElement);
  /** @type {View} */
  view = viewFrom(...ANGLES.corner);
  /** @type {Showing} */
  showing = { loaded: 0 };
  /** @type {Map<number, string>} Boxes to outline, with their colours. */
  outlines = new Map();
  /** @type {number | undefined} */
  #pointedAt;
  #movingDensity = 1;
  #frame = 0;
  #settling = 0;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
  }

  /** @param {{width: number, height: number}} picture */
  camera(picture) {
    return new Camera(this.view, this.scene.inside, picture);
  }

  /** @param {string} name A key of {@link ANGLES}. */
  lookFrom(name) {
    this.view = viewFrom(...ANGLES[name]);
    this.redraw();
  }

  /**
   * @param {number} right In radians.
   * @param {number} down
   */
  turn(right, down) {
    this.view.yaw -= right;
    this.view.pitch = clamp(this.view.pitch + down, 0, Math.PI / 2);
    this.redraw();
  }

  /**
   * @param {number} right In CSS pixels.
   * @param {number} down
   */
  move(right, down) {
    const { pan, zoom } = this.view;
    const shift = [right / this.canvas.clientWidth, down / this.canvas.clientHeight];
    shift.forEach((part, at) => (pan[at] = clamp(pan[at] + part, -zoom / 2, zoom / 2)));
    this.redraw();
  }

  /**
   * @param {number} factor
   * @param {number[]} fixed The point that stays put, in CSS pixels.
   */
  zoom(factor, fixed = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]) {
    const { view } = this;
    const zoom = clamp(view.zoom * factor, 1, MOST_ZOOM);
    [this.canvas.clientWidth, this.canvas.clientHeight].forEach((side, at) => {
      const share = fixed[at] / side - 0.5;
      view.pan[at] = zoom === 1 ? 0 : share + ((view.pan[at] - share) * zoom) / view.zoom;
    });
    view.zoom = zoom;
    this.redraw();
  }

  /** Draws as finely as keeps the page smooth, and then finely once nothing changes. */
  redraw() {
    this.#hideDetails();
    this.canvas.ariaBusy = "true";
    clearTimeout(this.#settling);
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      const start = performance.now();
      this.#draw(this.#movingDensity);
      const load = (performance.now() - start) / FRAME_MILLISECONDS;
      const change = load > 1 ? 0.85 : load < 0.5 ? 1.15 : 1;
      this.#movingDensity = clamp(this.#movingDensity * change, LEAST_DENSITY, FINE_DENSITY);
      this.#settling = window.setTimeout(() => {
        this.#draw(FINE_DENSITY);
        this.canvas.ariaBusy = "false";
      }, SETTLE_MILLISECONDS);
    });
  }

  /** @param {number} density */
  #draw(density) {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0) return;
    const context = sizedContext(this.canvas, clientWidth * density, clientHeight * density);
    this.scene.draw(context, this.camera(this.canvas), this.showing, 1);
    this.#drawMarks();
  }

  #drawMarks() {
    const { overlay, scene } = this;
    const density = Math.min(devicePixelRatio, FINE_DENSITY);
    const context = sizedContext(
      overlay,
      overlay.clientWidth * density,
      overlay.clientHeight * density,
    );
    context.clearRect(0, 0, overlay.width, overlay.height);
    const marks = new Marks(context, this.camera(overlay), scene, density);
    marks.container();
    const isWhole = this.showing.loaded === scene.load.boxes.length;
    marks.pallets(0, this.showing.loaded);
    if (isWhole) marks.centreOfGravity();
    const tipping = (scene.load.advice ?? []).filter(({ kind }) => kind === "tipping");
    for (const number of new Set(tipping.flatMap(({ boxes }) => boxes))) marks.warn(number);
    for (const number of this.showing.picked ?? []) {
      if (number < this.showing.loaded) marks.outline(scene.load.boxes[number], WARNING, 1);
    }
    for (const number of [isWhole ? -1 : this.showing.loaded - 1, this.#pointedAt ?? -1]) {
      if (number < 0) continue;
      marks.outline(scene.load.boxes[number], "#fff", 4.5);
      marks.outline(scene.load.boxes[number], "#17212e", 2);
    }
    for (const [number, colour] of this.outlines) {
      const box = scene.load.boxes[number];
      if (!box) continue;
      marks.outline(box, "#fff", 5.5);
      marks.outline(box, colour, 3);
    }
  }

  /** @param {number[]} point In CSS pixels. */
  boxAt([x, y]) {
    const density = this.canvas.width / this.canvas.clientWidth;
    return this.scene.boxAt(x * density, y * density);
  }

  /** @param {number[] | undefined} point In CSS pixels; none when the pointer has left. */
  pointAt(point) {
    const { canvas, details, scene } = this;
    this.#hideDetails();
    this.#pointedAt = point && this.boxAt(point);
    this.#drawMarks();
    if (!point || this.#pointedAt === undefined) return;
    const box = scene.load.boxes[this.#pointedAt];
    const { name, notes } = scene.plan.kinds[box.kind];
    const step = `Step ${this.#pointedAt + 1} of ${scene.load.boxes.length}`;
    setLines(details, name, [
      step,
      ...describePlace(scene.plan, scene.load, this.#pointedAt),
      ...notes,
    ]);
    details.hidden = false;
    const [x, y] = point;
    const isLow = y + 18 + details.offsetHeight > canvas.clientHeight;
    details.style.left = `${clamp(x + 14, 0, canvas.clientWidth - details.offsetWidth)}px`;
    details.style.top = `${isLow ? Math.max(0, y - 14 - details.offsetHeight) : y + 18}px`;
  }

  #hideDetails() {
    this.#pointedAt = undefined;
    this.details.hidden = true;
  }
}
