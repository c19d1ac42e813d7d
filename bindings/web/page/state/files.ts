// Opens what the user drops, pastes or picks, and downloads plans.

import { clerk } from "../planner/client.js";
import { draftText } from "../planner/draft.js";
import type { NamedBytes, Setting } from "../planner/types.js";
import { USUAL_PICK } from "./containers.js";
import { checked, choose, commit, verdict } from "./plan.js";
import { abandon, plan } from "./search.js";
import {
  NEW_SETUP,
  type Setup,
  change,
  jobFile,
  read,
  reading,
  setup,
  source,
  withAnswer,
} from "./setup.js";

/** More than the planner reads, and less than would harm the page to hold. */
const MOST_BYTES = 2 ** 30;

function isPlan({ bytes }: NamedBytes): boolean {
  const decoded = (part: Uint8Array) => new TextDecoder().decode(part);
  return /^\s*\{/.test(decoded(bytes.subarray(0, 1000))) && /"loads"\s*:/.test(decoded(bytes));
}

async function begin(fresh: Partial<Setup>): Promise<void> {
  abandon();
  choose(0);
  // A reference belongs to one cargo, but may be typed before it comes.
  const { file, table, reference, date } = setup.value;
  const labels = file || table ? {} : { reference, date };
  await change({
    ...NEW_SETUP,
    ...labels,
    file: undefined,
    table: undefined,
    goal: undefined,
    pallet: undefined,
    answers: [],
    ...fresh,
  });
}

/** The containers and rules that the user picked, which hold for the next list too. */
function picked(): Partial<Setup> {
  const { containers, pallet, goal, rules } = setup.value;
  // These two are in the cargo's unit.
  const isGeneral = ([rule]: [string, unknown]) => !["separate", "clearance"].includes(rule);
  const general = Object.fromEntries(Object.entries(rules).filter(isGeneral));
  return {
    containers: containers.length > 0 ? containers : [USUAL_PICK],
    pallet: pallet ?? undefined,
    goal,
    rules: general,
  };
}

async function open(file: NamedBytes): Promise<void> {
  if (isPlan(file)) {
    const opened = await (await clerk).planner.judgeFile(file);
    await begin({ file: { ...jobFile(opened.draft.job), name: file.name }, containers: [] });
    return commit(opened.draft, undefined, opened);
  }
  const hasContainers = (await read({ ...NEW_SETUP, file, containers: [] }))?.job;
  await begin({ file, ...(hasContainers ? { containers: [] } : picked()) });
  await commit(undefined);
  await plan();
}

export async function openFile(file: File): Promise<void> {
  if (file.size > MOST_BYTES) throw new Error(`${file.name} is too large to be a cargo list`);
  await open({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
}

export function openCells(cells: string): Promise<void> {
  return open({ name: "Pasted cells", bytes: new TextEncoder().encode(cells) });
}

export async function typeRows(): Promise<void> {
  const table = { units: { length: "cm", weight: "kg" }, containers: [], boxes: [{ quantity: 1 }] };
  await begin({ table, ...picked() });
}

export async function clear(): Promise<void> {
  await begin(picked());
  await commit(undefined);
}

/** Reads the file in another way, and plans it if it has no plan yet. */
export async function answer(setting: Setting): Promise<void> {
  await change({ answers: withAnswer(setup.value.answers, setting) });
  if (!verdict.value) await plan();
}

/** A plan with faults can be saved, to go on with, but makes no papers. */
export async function download(extension: "json" | "html" | "xlsx"): Promise<void> {
  await checked();
  if (!verdict.value) return;
  const { draft } = verdict.value;
  const { file, reference, date } = setup.value;
  const stem = file?.name.match(/^(.+?)(-plan)?\.\w+$/)?.[1];
  const name = `${stem ? `${stem}-plan` : "plan"}.${extension}`;
  const from = reading.value?.job === draft.job ? source(setup.value) : undefined;
  const { planner } = await clerk;
  const content =
    extension === "json"
      ? draftText(draft)
      : (await planner.render(draftText(draft), name, { reference, date }, from)).slice();
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
