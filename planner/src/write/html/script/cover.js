// Finds the faces that other boxes hide entirely. Most are, and skipping them keeps large loads smooth.

/** @import {Box, Kind} from "./plan.js" */

export const NEVER = 0x7fffffff;

/**
 * Where a face is in the result of {@link coveredFrom}.
 * @type {(box: number, axis: number, isHigh: boolean) => number}
 */
export function faceSlot(box, axis, isHigh) {
  return 6 * box + 2 * axis + Number(isHigh);
}

/**
 * For each face, how many boxes are loaded when it has become wholly covered.
 * A round box hides no face, and has none hidden.
 * @type {(boxes: Box[], kinds: Kind[]) => Int32Array}
 */
export function coveredFrom(boxes, kinds) {
  const covered = new Float64Array(6 * boxes.length);
  const from = new Int32Array(6 * boxes.length);
  for (const axis of [0, 1, 2]) {
    forEachContact(boxes, axis, (lower, higher, area) => {
      if (kinds[boxes[lower].kind].round || kinds[boxes[higher].kind].round) return;
      for (const slot of [faceSlot(lower, axis, true), faceSlot(higher, axis, false)]) {
        covered[slot] += area;
        from[slot] = Math.max(from[slot], lower + 1, higher + 1);
      }
    });
  }
  return from.map((step, slot) => {
    const box = boxes[Math.floor(slot / 6)];
    return covered[slot] < areaAcross(box, box, (slot % 6) >> 1) ? NEVER : step;
  });
}

/** @type {(first: Box, second: Box, axis: number) => number} */
function areaAcross(first, second, axis) {
  return sharedLength(first, second, (axis + 1) % 3) * sharedLength(first, second, (axis + 2) % 3);
}

/** @type {(first: Box, second: Box, axis: number) => number} */
function sharedLength(first, second, axis) {
  const end = Math.min(first.high[axis], second.high[axis]);
  return Math.max(0, end - Math.max(first.low[axis], second.low[axis]));
}

/**
 * Sweeps along each plane across the axis, meeting the faces on both its sides in order.
 * @param {Box[]} boxes
 * @param {number} axis
 * @param {(lower: number, higher: number, area: number) => void} visit
 */
function forEachContact(boxes, axis, visit) {
  const sweep = axis === 0 ? 1 : 0;
  const faces = boxes.flatMap(({ low, high }, box) => [
    { box, side: 0, plane: high[axis], start: low[sweep] },
    { box, side: 1, plane: low[axis], start: low[sweep] },
  ]);
  faces.sort((first, second) => first.plane - second.plane || first.start - second.start);
  /** @type {number[][]} */
  let open = [[], []];
  faces.forEach(({ box, side, plane, start }, at) => {
    if (plane !== faces[at - 1]?.plane) open = [[], []];
    open[1 - side] = open[1 - side].filter((other) => boxes[other].high[sweep] > start);
    for (const other of open[1 - side]) {
      const area = areaAcross(boxes[box], boxes[other], axis);
      if (area > 0) visit(side === 0 ? box : other, side === 0 ? other : box, area);
    }
    open[side].push(box);
  });
}
