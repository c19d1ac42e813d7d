// The lines and words drawn over a scene.

/** @import {Camera} from "./camera.js" */
/** @import {Cuboid, Vector} from "./plan.js" */
/** @import {Scene} from "./scene.js" */
import { inUnits, showLengths } from "./plan.js";

const INK = "#17212e";
export const WARNING = "#c4231a";
const PALE_INK = "#566373";
/** In CSS pixels, like the other sizes here. */
const LETTER_HEIGHT = 12;
const LEAST_TICK_SPACING = 64;
const CENTRE_RADIUS = 8;
const WARNING_RADIUS = 6;

export class Marks {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Scene} scene As last drawn, with that camera.
   * @param {number} density Canvas pixels for each CSS pixel.
   */
  constructor(context, camera, scene, density) {
    this.context = context;
    this.camera = camera;
    this.scene = scene;
    this.density = density;
  }

  /** The container's edges, its door, and a ruler along its length. */
  container() {
    const [length, width, height] = this.scene.load.size;
    if (this.scene.load.bottomUp) return;
    this.outline(this.scene.inside, "#56637366", 1, true);
    const [doorWidth, doorHeight] = this.scene.load.door ?? [width, height];
    const side = Math.max(0, width - doorWidth) / 2;
    if (this.scene.load.door) {
      const top = Math.min(height, doorHeight);
      this.outline({ low: [length, side, 0], high: [length, width - side, top] }, PALE_INK, 1.5);
    }
    this.#caption(this.scene.load.open ? "Rear" : "Door", [length, width / 2, 0], 0, 1);
    this.#ruler();
  }

  #ruler() {
    const { plan, load } = this.scene;
    const pixelsPerUnit = Math.hypot(...this.camera.axes[0].slice(0, 2)) / plan.step / this.density;
    const least = LEAST_TICK_SPACING / pixelsPerUnit;
    if (least > inUnits(plan, load.size[0])) return;
    const power = 10 ** Math.floor(Math.log10(least));
    const spacing =
      (power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10)) / plan.step;
    const isFarSide = this.camera.seesHighFace(1);
    for (let tick = 0; tick * spacing <= load.size[0]; tick++) {
      /** @type {Vector} */
      const point = [tick * spacing, isFarSide ? load.size[1] : 0, 0];
      const text = tick === 1 ? showLengths(plan, point[0]) : `${inUnits(plan, point[0])}`;
      this.#caption(text, point, 1, isFarSide ? 1 : -1);
    }
  }

  /**
   * Words beside a point, with a tick that points to it.
   * @param {string} text
   * @param {Vector} point
   * @param {number} axis The axis that leads away from the container.
   * @param {number} sign Which way along it.
   */
  #caption(text, point, axis, sign) {
    const [x, y] = this.camera.project(point);
    const [right, down] = this.camera.axes[axis].map((part) => sign * part);
    const isEndOn = Math.hypot(right, down) < 0.05 * this.camera.scale;
    const angle = isEndOn ? Math.PI / 2 : Math.atan2(down, right);
    const [stepX, stepY] = [Math.cos(angle) * this.density, Math.sin(angle) * this.density];
    this.#line([x, y], [x + 6 * stepX, y + 6 * stepY], PALE_INK, 1);
    const align = Math.abs(stepX) < 0.3 * this.density ? "center" : stepX < 0 ? "right" : "left";
    this.#write(text, [x + 9 * stepX, y + 16 * stepY], PALE_INK, LETTER_HEIGHT, align);
  }

  /**
   * A cuboid's edges, but for the three at its far corner.
   * @param {Cuboid} cuboid
   * @param {string} colour
   * @param {number} width
   * @param {boolean} onlyNearest Whether to draw just the three at its near corner.
   */
  outline({ low, high }, colour, width, onlyNearest = false) {
    /** @type {(bits: number) => Vector} A set bit means the far end of that axis. */
    const corner = (bits) => {
      const ends = [0, 1, 2].map((axis) => {
        return Boolean(bits & (1 << axis)) === this.camera.seesHighFace(axis) ? low : high;
      });
      return this.camera.project([ends[0][0], ends[1][1], ends[2][2]]);
    };
    for (const from of onlyNearest ? [0] : [0, 1, 2, 4]) {
      for (const bit of [1, 2, 4].filter((bit) => !(from & bit))) {
        this.#line(corner(from), corner(from | bit), colour, width);
      }
    }
  }

  /** The usual quartered disc, with a plumb line to the floor. */
  centreOfGravity() {
    const { context } = this;
    const { centre } = this.scene.load;
    if (!centre) return;
    const [x, y] = this.camera.project(centre);
    context.setLineDash([3 * this.density, 4 * this.density]);
    this.#line([x, y], this.camera.project([centre[0], centre[1], 0]), INK, 1.5);
    context.setLineDash([]);
    for (const quarter of [0, 1, 2, 3]) {
      context.beginPath();
      context.moveTo(x, y);
      const radius = CENTRE_RADIUS * this.density;
      context.arc(x, y, radius, (quarter * Math.PI) / 2, ((quarter + 1) * Math.PI) / 2);
      context.fillStyle = quarter % 2 === 0 ? INK : "#fff";
      context.fill();
      context.stroke();
    }
  }

  /**
   * Writes its kind's number on a box, so that a print in black and white can be followed.
   * @param {number} number
   */
  label(number) {
    const text = `${this.scene.load.boxes[number].kind + 1}`;
    const size = 0.8 * LETTER_HEIGHT;
    const point = this.#visibleSpot(number, [0.3 * text.length * size, 0.4 * size]);
    if (point) this.#write(text, point, INK, size, "center");
  }

  /**
   * Writes its sheet's letter on top of each pallet whose boxes are all among some.
   * @param {number} from The number of the first box.
   * @param {number} to The number after the last.
   */
  pallets(from, to) {
    const { context, scene } = this;
    const scale = scene.pixelsAcross / context.canvas.width;
    for (const { letter, deck, first, end } of scene.load.pallets ?? []) {
      if (!letter || first < from || end > to) continue;
      const own = scene.load.boxes.slice(first, end);
      const top = own.reduce((most, { high }) => Math.max(most, high[2]), 0);
      const { low, high } = deck;
      const middle = this.camera.project([(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, top]);
      const isHidden = this.#isBehind(middle, scale);
      const point = isHidden ? this.#visibleSpot(first, [1, 1]) : middle;
      if (!point) continue;
      context.beginPath();
      const radius = (4 + 3 * letter.length) * this.density;
      context.ellipse(point[0], point[1], radius, 7 * this.density, 0, 0, 2 * Math.PI);
      context.fillStyle = "#fff";
      context.fill();
      this.#write(letter, point, INK, 0.85 * LETTER_HEIGHT, "center");
    }
  }

  /**
   * Whether what was drawn at a projected point is nearer than it.
   * @param {Vector} point
   * @param {number} scale The picture's pixels for each of ours.
   */
  #isBehind([x, y, near], scale) {
    const { nearness, width } = this.scene.raster;
    return nearness[Math.floor(y * scale) * width + Math.floor(x * scale)] > near * scale + 2;
  }

  /**
   * Puts a warning sign on a box, if it can be seen.
   * @param {number} number
   */
  warn(number) {
    const point = this.#visibleSpot(number, [1, 1]);
    if (!point) return;
    const { context } = this;
    context.beginPath();
    context.arc(point[0], point[1], WARNING_RADIUS * this.density, 0, 2 * Math.PI);
    context.fillStyle = WARNING;
    context.fill();
    this.#write("!", point, "#fff", 0.9 * LETTER_HEIGHT, "center");
  }

  /**
   * The middle of a face of a box that nothing hides.
   * @param {number} number
   * @param {number[]} margins Half the width and half the height that must be free.
   */
  #visibleSpot(number, margins) {
    const { low, high } = this.scene.load.boxes[number];
    const [halfWidth, halfHeight] = margins.map((margin) => margin * this.density);
    const scale = this.scene.pixelsAcross / this.context.canvas.width;
    for (const axis of this.scene.load.bottomUp ? [2, 0, 1] : [0, 2, 1]) {
      /** @type {Vector} */
      const middle = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
      middle[axis] = (this.camera.seesHighFace(axis) ? high : low)[axis];
      const [x, y] = this.camera.project(middle);
      const fits = [-halfWidth, halfWidth].every((right) =>
        [-halfHeight, halfHeight].every(
          (down) => this.scene.boxAt((x + right) * scale, (y + down) * scale) === number,
        ),
      );
      if (fits) return [x, y];
    }
    return undefined;
  }

  /**
   * @param {number[]} from
   * @param {number[]} to
   * @param {string} colour
   * @param {number} width
   */
  #line(from, to, colour, width) {
    const { context } = this;
    context.strokeStyle = colour;
    context.lineWidth = width * this.density;
    context.lineCap = "round";
    context.beginPath();
    context.moveTo(from[0], from[1]);
    context.lineTo(to[0], to[1]);
    context.stroke();
  }

  /**
   * @param {string} text
   * @param {number[]} point
   * @param {string} colour
   * @param {number} size
   * @param {CanvasTextAlign} align
   */
  #write(text, [x, y], colour, size, align) {
    const { context } = this;
    context.font = `${size * this.density}px system-ui, sans-serif`;
    context.textAlign = align;
    context.textBaseline = "middle";
    context.fillStyle = colour;
    context.fillText(text, x, y);
  }
}
