// A load as what is put into it in one go: loose boxes, and pallets with their cartons.

import { tidy } from "../planner/draft.js";
import type { BuiltPallet, Cuboid, Job, Load, Placement } from "../planner/types.js";
import type { Body } from "./geometry.js";

export interface Unit extends Body {
  /** A pallet has its first carton's. */
  box: number;
  /** Where they were before it was moved. */
  built?: { pallet: BuiltPallet; cartons: Placement[] };
}

const cuboid = ({ x, y, z, length, width, height }: Cuboid) => ({ x, y, z, length, width, height });

export const boxCount = ({ built }: Unit) => built?.cartons.length ?? 1;

export function unitsOf({ pallets, placements }: Load, job: Job): Unit[] {
  const units: Unit[] = [];
  for (const placement of placements) {
    const [{ box }, pallet] = [placement, job.pallets && pallets?.[placement.pallet ?? -1]];
    const last = units.at(-1)?.built;
    if (!pallet) units.push({ ...placement, isRound: job.boxes[box]?.shape === "cylinder" });
    else if (last?.pallet === pallet) last.cartons.push(placement);
    else units.push({ ...cuboid(pallet), box, built: { pallet, cartons: [placement] } });
  }
  return units;
}

/** The unit that a placement belongs to, or -1. */
export function unitAt(units: Unit[], step: number): number {
  let end = 0;
  return units.findIndex((unit) => step < (end += boxCount(unit)));
}

function carried(carton: Placement, from: Cuboid, to: Cuboid): Cuboid {
  const [along, across, z] = [carton.x - from.x, carton.y - from.y, carton.z - from.z + to.z];
  const { length, width, height } = carton;
  const flat =
    to.length === from.length
      ? { x: along, y: across, length, width }
      : { x: from.width - across - width, y: along, length: width, width: length };
  return { ...flat, x: tidy(to.x + flat.x), y: tidy(to.y + flat.y), z: tidy(z), height };
}

export function loadOf(container: number, units: Unit[]): Load {
  const pallets: BuiltPallet[] = [];
  const placements = units.flatMap((unit): Placement[] => {
    const { box, built } = unit;
    if (!built) return [{ box, ...cuboid(unit) }];
    const pallet = pallets.push({ ...built.pallet, ...cuboid(unit) }) - 1;
    return built.cartons.map((own) => ({ ...own, ...carried(own, built.pallet, unit), pallet }));
  });
  return { container, pallets: pallets.length > 0 ? pallets : undefined, placements };
}
