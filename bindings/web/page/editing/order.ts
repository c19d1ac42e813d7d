// Keeps the loading order one that can be followed, when a box is moved.

import { high, inLine, padded, shareFloor } from "./geometry.js";
import type { Surroundings } from "./moves.js";
import type { Unit } from "./units.js";

/** Whether the second rests on the first, or stands between it and the door. */
function mustPrecede(first: Unit, second: Unit, walls: boolean): boolean {
  return (
    (high(first, 2) === second.z && shareFloor(first, second)) ||
    (walls && high(first, 0) < high(second, 0) && inLine(first, second, 0))
  );
}

/** Puts the box among the others as near to `step` as it can go. Boxes that wait for it follow it. */
export function inserted(
  { others, walls, clearance }: Surroundings,
  box: Unit,
  step: number,
): Unit[] {
  const spaces = new Map([box, ...others].map((unit) => [unit, padded(unit, clearance)]));
  const goesBefore = (first: Unit, second: Unit) =>
    mustPrecede(spaces.get(first) ?? first, spaces.get(second) ?? second, walls);
  const earliest = others.findLastIndex((other) => goesBefore(other, box)) + 1;
  const firstWaiting = others.findIndex((other) => goesBefore(box, other));
  const cut = Math.max(earliest, firstWaiting < 0 ? step : Math.min(step, firstWaiting));
  const [before, delayed]: Unit[][] = [[], [box]];
  for (const other of others.slice(0, cut)) {
    (delayed.some((waited) => goesBefore(waited, other)) ? delayed : before).push(other);
  }
  return [...before, ...delayed, ...others.slice(cut)];
}
