// Draws a container with some of its boxes.

/** @import {Camera} from "./camera.js" */
/** @import {Cuboid, Load, PlanData, Vector} from "./plan.js" */
import { NEVER, coveredFrom, faceSlot } from "./cover.js";
import { fixturesOf } from "./fixtures.js";
import { Raster, packColour } from "./raster.js";

/**
 * @typedef {object} Showing
 * @property {number} loaded How many boxes are in.
 * @property {number} [faded] How many of those to show in grey.
 * @property {number} [kind] The only kind to show.
 * @property {Set<number>} [picked] The only boxes to show in colour.
 */

/** Face 0 is the background, and the next three are the walls. Fixtures follow the boxes. */
const FIRST_BOX_FACE = 4;
/** How much light falls on the faces across each axis. */
const LIGHT = [0.78, 0.89, 1];
/** @type {Vector[]} */
const WALLS = [
  [226, 231, 238],
  [236, 240, 245],
  [214, 220, 228],
];
/** @type {Vector} */
const FADED = [238, 238, 236];

export class Scene {
  /** The width of the last picture. */
  pixelsAcross = 0;

  /**
   * @param {PlanData} plan
   * @param {Load} load
   * @param {Raster} raster Holds the last picture, and may be shared between scenes.
   */
  constructor(plan, load, raster = new Raster()) {
    this.plan = plan;
    this.load = load;
    this.raster = raster;
    this.coveredFrom = coveredFrom(load.boxes, plan.kinds);
    this.fixtures = fixturesOf(load);
    /** A pallet on its own stands on its deck, which is below the height of 0. */
    const bottom = Math.min(0, load.pallets?.[0]?.deck.low[2] ?? 0);
    /** @type {Cuboid} */
    this.inside = { low: [0, 0, bottom], high: load.size };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Showing} showing
   * @param {number} edge The width of the lines between boxes, in whole pixels.
   */
  draw(context, camera, { loaded, faded = 0, kind, picked }, edge) {
    const { raster, load } = this;
    const firstFixtureFace = FIRST_BOX_FACE + 3 * load.boxes.length;
    const colours = new Uint32Array(firstFixtureFace + 3 * this.fixtures.length);
    raster.clear(context.canvas);
    this.pixelsAcross = context.canvas.width;
    for (const axis of [0, 1, 2]) {
      const isHigh = camera.seesHighFace(axis);
      if (!load.open || axis === 2) raster.drawFace(camera, this.inside, axis, !isHigh, 1 + axis);
      colours[1 + axis] = packColour(WALLS[axis], 1);
      for (let number = loaded - 1; number >= 0; number--) {
        const box = load.boxes[number];
        const isCovered = this.coveredFrom[faceSlot(number, axis, isHigh)] <= loaded;
        if (kind === undefined ? isCovered : box.kind !== kind) continue;
        const face = FIRST_BOX_FACE + 3 * number + axis;
        const { round, colour } = this.plan.kinds[box.kind];
        if (!round) raster.drawFace(camera, box, axis, isHigh, face);
        else if (axis === 0) raster.drawCylinder(camera, box, face, face + 2);
        const isFaded = number < faded || picked?.has(number) === false;
        colours[face] = packColour(isFaded ? FADED : colour, round ? 1 : LIGHT[axis]);
      }
      this.fixtures.forEach(({ cuboid, colour, from }, number) => {
        if (from > loaded) return;
        const face = firstFixtureFace + 3 * number + axis;
        raster.drawFace(camera, cuboid, axis, isHigh, face);
        colours[face] = packColour(colour, LIGHT[axis]);
      });
    }
    context.putImageData(raster.toImage(colours, edge), 0, 0);
  }

  /**
   * Draws all faces of a box from now on, so that it can be moved.
   * @param {number} number
   */
  uncover(number) {
    this.coveredFrom.fill(NEVER, faceSlot(number, 0, false), faceSlot(number + 1, 0, false));
  }

  /**
   * The number of the box seen at a pixel of the last picture.
   * @param {number} column
   * @param {number} row
   */
  boxAt(column, row) {
    const face = this.raster.faceAt(column, row);
    const number = Math.floor((face - FIRST_BOX_FACE) / 3);
    return number >= 0 && number < this.load.boxes.length ? number : undefined;
  }
}
