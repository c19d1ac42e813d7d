// Changes to the plan by hand. A carton on a pallet stands for that whole pallet.

import { computed } from "@preact/signals";
import { AXES, extent, low, padded } from "../editing/geometry.js";
import { type Surroundings, added } from "../editing/moves.js";
import { inserted } from "../editing/order.js";
import { type Unit, boxCount, loadOf, unitAt, unitsOf } from "../editing/units.js";
import { checked, chosenLoad, commit, history, plannedJob, selected } from "./plan.js";
import { abandon } from "./search.js";

const load = computed(() => history.value.present?.loads[chosenLoad.value]);
const units = computed(() =>
  load.value && plannedJob.value ? unitsOf(load.value, plannedJob.value) : [],
);
const unitOf = (step?: number) => (step === undefined ? -1 : unitAt(units.value, step));

/** The chosen load's container and units, but for the one with this box. */
export function surroundings(without?: number): Surroundings | undefined {
  const size = load.value && plannedJob.value?.containers[load.value.container];
  if (!size) return undefined;
  const [own, clearance] = [unitOf(without), plannedJob.value?.rules?.clearance ?? 0];
  const others = units.value.filter((_, number) => number !== own);
  const taken = [...(size.obstacles ?? []), ...others.map((unit) => padded(unit, clearance))];
  return { size, walls: size.walls ?? true, clearance, others, taken };
}

export function selectedBox(): Unit | undefined {
  return units.value[unitOf(selected.value)];
}

async function replace(all: Unit[], chosen?: Unit): Promise<void> {
  const draft = history.value.present;
  if (!draft || !load.value) return;
  abandon();
  const loads = draft.loads.with(chosenLoad.value, loadOf(load.value.container, all));
  // The selection follows at once, so that the next key acts on the same box.
  const through = chosen && all.slice(0, all.indexOf(chosen) + 1);
  selected.value = through?.reduce((last, unit) => last + boxCount(unit), -1);
  await commit({ job: draft.job, loads }, selected.value);
}

export async function move(how: (box: Unit, around: Surroundings) => Unit): Promise<void> {
  const [box, around] = [selectedBox(), surroundings(selected.value)];
  if (!box || !around) return;
  const moved = how(box, around);
  if (
    AXES.every(
      (axis) => low(box, axis) === low(moved, axis) && extent(box, axis) === extent(moved, axis),
    )
  )
    return;
  await replace(inserted(around, moved, unitOf(selected.value)), moved);
}

export async function takeOut(): Promise<void> {
  const around = surroundings(selected.value);
  if (around && selectedBox()) await replace(around.others);
}

/** With pallets, only a loose box goes straight into the container. */
export function canPutIn(kind: number): boolean {
  const job = plannedJob.value;
  return load.value !== undefined && (!job?.pallets || job.boxes[kind].loose === true);
}

export async function putIn(kind: number): Promise<void> {
  await checked();
  const [around, row] = [surroundings(), plannedJob.value?.boxes[kind]];
  if (!around || !row) return;
  const isRound = row.shape === "cylinder";
  const box = added(kind, { length: 0, width: 0, height: 0, ...row, isRound }, around);
  await replace(inserted(around, box, around.others.length), box);
}
