// Cuboids along axis 0 (towards the door), 1 (across) and 2 (up), in the job's units.

import { tidy } from "../planner/draft.js";
import type { Cuboid, Size } from "../planner/types.js";

export type Axis = 0 | 1 | 2;
export const AXES: Axis[] = [0, 1, 2];
export const CORNER = ["x", "y", "z"] as const;
export const SIDES = ["length", "width", "height"] as const;

export interface Body extends Cuboid {
  /** Whether it is the upright cylinder in its cuboid. */
  isRound?: boolean;
}

export const low = (box: Cuboid, axis: Axis) => box[CORNER[axis]];
export const extent = (size: Size, axis: Axis) => size[SIDES[axis]];
export const high = (box: Cuboid, axis: Axis) => tidy(low(box, axis) + extent(box, axis));

export function movedTo<Box extends Cuboid>(box: Box, axis: Axis, position: number): Box {
  return { ...box, [CORNER[axis]]: tidy(position) };
}

/** The space that a box takes under a clearance. A negative one gives the box again. */
export function padded<Box extends Cuboid>(box: Box, clearance: number): Box {
  const [x, y] = [box.x, box.y].map((start) => tidy(start - clearance / 2));
  const [length, width] = [box.length, box.width].map((side) => tidy(side + clearance));
  return { ...box, x, y, length, width };
}

/** Whether each lies in the other's shadow along the axis. */
export function inLine(first: Cuboid, second: Cuboid, axis: Axis): boolean {
  return AXES.every(
    (across) =>
      across === axis ||
      (low(first, across) < high(second, across) && low(second, across) < high(first, across)),
  );
}

/** Whether they cover some of the same floor. The squares of cylinders may, while they do not. */
export function shareFloor(first: Body, second: Body): boolean {
  const radius = ({ isRound, length }: Body) => (isRound ? length / 2 : 0);
  const reach = radius(first) + radius(second);
  // Each is a point or a rectangle, grown by its radius.
  const gap = (axis: Axis) =>
    reach +
    Math.max(-reach, low(first, axis) - high(second, axis), low(second, axis) - high(first, axis));
  return inLine(first, second, 2) && (reach === 0 || tidy(Math.hypot(gap(0), gap(1))) < reach);
}
