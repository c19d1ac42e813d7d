// Where a box goes when it is pushed, dragged or turned. Only the checker says whether it may.

import { clamp } from "#report/page.js";
import { tidy } from "../planner/draft.js";
import type { Size } from "../planner/types.js";
import {
  AXES,
  type Axis,
  type Body,
  extent,
  high,
  low,
  movedTo,
  padded,
  shareFloor,
} from "./geometry.js";
import type { Unit } from "./units.js";

/** A container, and what is in it but for the unit being moved. */
export interface Surroundings {
  size: Size;
  walls: boolean;
  clearance: number;
  others: Unit[];
  /** The obstacles, and the others with their clearance. */
  taken: Body[];
}

/** Moves the space that a box takes, with the box in its middle. */
function withSpace(box: Unit, { clearance }: Surroundings, move: (space: Unit) => Unit): Unit {
  return padded(move(padded(box, clearance)), -clearance);
}

const furthest = (box: Unit, axis: Axis, size: Size) =>
  Math.max(0, tidy(extent(size, axis) - extent(box, axis)));

/** The positions along an axis at which the box is flush with a wall, or with a box beside its way. */
function stops(box: Unit, axis: Axis, { size, taken }: Surroundings): number[] {
  const isBeside = (other: Body) =>
    AXES.every(
      (across) =>
        across === axis ||
        (low(box, across) <= high(other, across) && low(other, across) <= high(box, across)),
    );
  const faces = taken.filter(isBeside).flatMap((other) => [low(other, axis), high(other, axis)]);
  const end = furthest(box, axis, size);
  const flush = faces.flatMap((face) => [face, tidy(face - extent(box, axis))]);
  return [0, end, ...flush.filter((position) => position >= 0 && position <= end)];
}

function nearest(positions: number[], wanted: number): number | undefined {
  return positions.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0];
}

/** Moves it to the next stop in one direction. */
export function pushed(box: Unit, axis: Axis, sign: number, around: Surroundings): Unit {
  return withSpace(box, around, (space) => {
    const from = low(space, axis);
    const ahead = stops(space, axis, around).filter((position) => sign * (position - from) > 0);
    return movedTo(space, axis, nearest(ahead, from) ?? from);
  });
}

/** Keeps it inside, and moves it to a stop if one is within reach. */
export function snapped(box: Unit, axis: Axis, reach: number, around: Surroundings): Unit {
  return withSpace(box, around, (space) => {
    const wanted = clamp(low(space, axis), 0, furthest(space, axis, around.size));
    const near = stops(space, axis, around).filter((stop) => Math.abs(stop - wanted) <= reach);
    return movedTo(space, axis, nearest(near, wanted) ?? wanted);
  });
}

/** Sets it in the lowest gap above its footprint. Where there is none, it keeps its height. */
export function settled(box: Unit, { size, clearance, taken }: Surroundings): Unit {
  const space = padded(box, clearance);
  const column = taken.filter((other) => shareFloor(space, other)).sort((a, b) => a.z - b.z);
  let level = 0;
  for (const other of column) {
    if (other.z >= tidy(level + box.height)) break;
    level = Math.max(level, high(other, 2));
  }
  return level <= furthest(box, 2, size) ? movedTo(box, 2, level) : box;
}

function inside(box: Unit, around: Surroundings): Unit {
  const fit = (space: Unit, axis: Axis) =>
    movedTo(space, axis, clamp(low(space, axis), 0, furthest(space, axis, around.size)));
  return withSpace(box, around, (space) => AXES.reduce(fit, space));
}

/** A quarter turn about the vertical. */
export function turned(box: Unit, around: Surroundings): Unit {
  return inside({ ...box, length: box.width, width: box.length }, around);
}

/** A quarter turn towards the door, which a pallet or a cylinder does not take. */
export function tipped(box: Unit, around: Surroundings): Unit {
  if (box.built || box.isRound) return box;
  return inside({ ...box, length: box.height, height: box.length }, around);
}

/** A new box, on the floor behind the load, or else at the door. */
export function added(
  kind: number,
  { length, width, height, isRound }: Size & Pick<Body, "isRound">,
  around: Surroundings,
): Unit {
  const x = around.others.reduce(
    (end, other) => Math.max(end, high(other, 0) + around.clearance),
    0,
  );
  return settled(
    inside({ box: kind, x, y: 0, z: 0, length, width, height, isRound }, around),
    around,
  );
}
