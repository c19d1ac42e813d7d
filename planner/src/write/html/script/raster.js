// A depth buffer that records which face is seen at each pixel.
//
// It needs no graphics card, so the page looks the same on a phone, a remote desktop and paper.
// It also tells exactly which box is being pointed at.

/** @import {Camera} from "./camera.js" */
/** @import {Cuboid, Vector} from "./plan.js" */

/** Faces overlap by this much, in pixels, so that rounding leaves no cracks between them. */
const SEAM = 1e-4;

export class Raster {
  width = 0;
  height = 0;
  /** 0 where there is nothing. */
  faces = new Int32Array(0);
  nearness = new Float32Array(0);
  /** @type {{start: number, end: number, face: number, light: number}[]} Columns on curved faces. */
  curves = [];

  /** @param {{width: number, height: number}} picture */
  clear({ width, height }) {
    [this.width, this.height] = [width, height];
    if (this.faces.length < width * height) {
      this.faces = new Int32Array(width * height);
      this.nearness = new Float32Array(width * height);
    }
    this.curves = [];
    this.faces.fill(0, 0, width * height);
    this.nearness.fill(-Infinity, 0, width * height);
  }

  /**
   * @param {number} column
   * @param {number} row
   */
  faceAt(column, row) {
    const isInside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    return isInside ? this.faces[Math.floor(row) * this.width + Math.floor(column)] : 0;
  }

  /**
   * Draws one of a cuboid's two faces across an axis.
   * @param {Camera} camera
   * @param {Cuboid} cuboid
   * @param {number} axis
   * @param {boolean} isHigh
   * @param {number} face The number to record.
   */
  drawFace(camera, { low, high }, axis, isHigh, face) {
    /** @type {Vector} */
    const corner = [low[0], low[1], low[2]];
    if (isHigh) corner[axis] = high[axis];
    const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
    const firstEdge = scaled(camera.axes[first], high[first] - low[first]);
    const secondEdge = scaled(camera.axes[second], high[second] - low[second]);
    const isFirstShorter = Math.abs(firstEdge[1]) < Math.abs(secondEdge[1]);
    const [flat, steep] = isFirstShorter ? [firstEdge, secondEdge] : [secondEdge, firstEdge];
    this.#fill(camera.project(corner), flat, steep, face);
  }

  /**
   * Draws the upright cylinder in a cuboid, as seen from level or from above, column by column.
   * @param {Camera} camera
   * @param {Cuboid} cuboid
   * @param {number} side The number to record for its side.
   * @param {number} top
   */
  drawCylinder(camera, { low, high }, side, top) {
    const [x, y, z] = camera.project([(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, high[2]]);
    const radius = ((high[0] - low[0]) / 2) * camera.scale;
    const [level, rise] = [-camera.axes[2][1] / camera.scale, camera.eye[2]];
    const drop = (high[2] - low[2]) * camera.scale * level;
    const last = Math.min(this.width - 1, x + radius);
    for (let column = Math.max(0, Math.ceil(x - radius)); column <= last; column++) {
      const bulge = Math.sqrt(Math.max(0, radius ** 2 - (column - x) ** 2));
      const [rim, near] = [y + bulge * rise, z + bulge * level];
      if (rise > SEAM)
        this.#fillColumn(column, y - bulge * rise, rim, rim, near, level / rise, top);
      if (level < SEAM) continue;
      const [start, end] = this.#fillColumn(
        column,
        rim,
        rim + drop,
        rim,
        near,
        -rise / level,
        side,
      );
      const light = 0.68 + (0.22 * bulge - 0.08 * (column - x)) / radius;
      this.curves.push({ start, end, face: side, light });
    }
  }

  /**
   * Returns the first pixel, and the last.
   * @param {number} column
   * @param {number} top
   * @param {number} bottom
   * @param {number} known A row whose nearness is known.
   * @param {number} near That nearness.
   * @param {number} nearerDown
   * @param {number} face
   */
  #fillColumn(column, top, bottom, known, near, nearerDown, face) {
    const { faces, nearness, width, height } = this;
    const [first, last] = [Math.max(0, Math.ceil(top)), Math.min(height - 1, Math.floor(bottom))];
    for (let row = first; row <= last; row++) {
      const [at, own] = [row * width + column, near + (row - known) * nearerDown];
      if (own > nearness[at]) {
        nearness[at] = own;
        faces[at] = face;
      }
    }
    return [first * width + column, last * width + column];
  }

  /**
   * Fills a parallelogram. Each row is where two strips cross, one between each pair of edges.
   * @param {Vector} corner
   * @param {Vector} flat The edge that spans fewer rows.
   * @param {Vector} steep
   * @param {number} face
   */
  #fill([x, y, z], [flatX, flatY, flatZ], [steepX, steepY, steepZ], face) {
    const area = flatX * steepY - flatY * steepX;
    if (Math.abs(area) < 1e-3) return;
    const nearerRight = (flatZ * steepY - steepZ * flatY) / area;
    const nearerDown = (steepZ * flatX - flatZ * steepX) / area;
    const [steepWidth, flatWidth] = [area / steepY, -area / flatY];
    const isLevel = Math.abs(flatY) < SEAM;
    const top = y + Math.min(0, flatY) + Math.min(0, steepY) - SEAM;
    const bottom = y + Math.max(0, flatY) + Math.max(0, steepY) + SEAM;
    const { faces, nearness, width, height } = this;
    for (let row = Math.max(0, Math.ceil(top)); row <= bottom && row < height; row++) {
      const onSteep = x + ((row - y) * steepX) / steepY;
      let left = onSteep + Math.min(0, steepWidth);
      let right = onSteep + Math.max(0, steepWidth);
      if (!isLevel) {
        const onFlat = x + ((row - y) * flatX) / flatY;
        left = Math.max(left, onFlat + Math.min(0, flatWidth));
        right = Math.min(right, onFlat + Math.max(0, flatWidth));
      }
      const first = Math.min(width, Math.max(0, Math.ceil(left - SEAM))) | 0;
      const last = Math.max(-1, Math.min(width - 1, Math.floor(right + SEAM))) | 0;
      let near = z + (first - x) * nearerRight + (row - y) * nearerDown;
      for (let at = row * width + first, end = row * width + last; at <= end; at++) {
        if (near > nearness[at]) {
          nearness[at] = near;
          faces[at] = face;
        }
        near += nearerRight;
      }
    }
  }

  /**
   * Gives each pixel its face's colour, darkened where one face meets another.
   * @param {Uint32Array} colours By face, from {@link packColour}.
   * @param {number} edge The width of the dark lines, in whole pixels.
   */
  toImage(colours, edge) {
    const { faces, width, height } = this;
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    for (let row = 0; row < height; row++) {
      const below = row + edge < height ? edge * width : 0;
      for (let at = row * width, end = at + width; at < end; at++) {
        const face = faces[at];
        const right = at + edge < end ? faces[at + edge] : face;
        const under = faces[at + below];
        const isEdge = face !== right || face !== under;
        pixels[at] = isEdge ? darkened(colours[Math.max(face, right, under)]) : colours[face];
      }
    }
    for (const { start, end, face, light } of this.curves) {
      for (let at = start; at <= end; at += width) {
        if (faces[at] !== face) continue;
        const pixel = pixels[at];
        pixels[at] = packColour([pixel & 0xff, (pixel >> 8) & 0xff, (pixel >> 16) & 0xff], light);
      }
    }
    return image;
  }
}

/** @type {(vector: Vector, factor: number) => Vector} */
function scaled(vector, factor) {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

/**
 * An opaque pixel as a little-endian machine stores it.
 * @type {(colour: Vector, brightness: number) => number}
 */
export function packColour([red, green, blue], brightness) {
  return (
    (0xff << 24) | ((blue * brightness) << 16) | ((green * brightness) << 8) | (red * brightness)
  );
}

/**
 * Five eighths as bright.
 * @type {(pixel: number) => number}
 */
function darkened(pixel) {
  return (0xff << 24) | (((pixel >> 1) & 0x7f7f7f) + ((pixel >> 3) & 0x1f1f1f));
}
