// What is to be planned: the cargo, the containers and the rules, and the job that they make.

import { batch, computed, signal } from "@preact/signals";
import { clerk } from "../planner/client.js";
import type { Goal, Job, Labels, NamedBytes, Reading, Rules, Setting } from "../planner/types.js";
import { type PalletPick, type Pick, USUAL_PICK, containerText, palletText } from "./containers.js";

export interface Setup extends Labels {
  file?: NamedBytes;
  /** How to read the file. */
  answers: Setting[];
  /** The cargo as typed or edited, which then stands in for the file. */
  table?: Job;
  /** None means the file's own. */
  containers: Pick[];
  /** Unset means the file's own, and `null` none. */
  pallet?: PalletPick | null;
  /** These override the file's. */
  goal?: Goal;
  rules: Rules;
}

export const NEW_SETUP: Setup = {
  answers: [],
  containers: [USUAL_PICK],
  rules: {},
  reference: "",
  date: "",
};

export const setup = signal(NEW_SETUP);
export const reading = signal<Reading | undefined>(undefined);
/** The last job that could be read from this cargo, so that a slip in one field blanks no other. */
export const lastJob = signal<Job | undefined>(undefined);
export const rules = computed((): Rules => ({ ...lastJob.value?.rules, ...setup.value.rules }));

export function jobFile(job: Job | string): NamedBytes {
  const text = typeof job === "string" ? job : JSON.stringify(job);
  return { name: "the job", bytes: new TextEncoder().encode(text) };
}

/** What to read, and with which flags. */
export function source({
  file,
  answers,
  table,
  containers,
  pallet,
  goal,
}: Setup): [NamedBytes, Setting[]] | undefined {
  const flags = containers.map((pick): Setting => ["container", containerText(pick)]);
  if (pallet) flags.push(["pallet", palletText(pallet)]);
  if (goal) flags.push(["goal", goal]);
  return table ? [jobFile(table), flags] : file && [file, [...answers, ...flags]];
}

export async function read(wanted: Setup): Promise<Reading | undefined> {
  const [{ planner }, from] = [await clerk, source(wanted)];
  const first = from && (await planner.read(...from));
  const isBare = wanted.pallet === null;
  if (!first?.job || (Object.keys(wanted.rules).length === 0 && !isBare)) return first;
  // Flags cannot say every rule, nor take one away.
  const job: Job = JSON.parse(first.job);
  const ruled = await planner.read(
    jobFile({
      ...job,
      pallets: isBare ? undefined : job.pallets,
      rules: { ...job.rules, ...wanted.rules },
    }),
    [],
  );
  return { ...first, job: ruled.job, error: ruled.error };
}

let latest: Promise<void> = Promise.resolve();

export function change(changes: Partial<Setup>): Promise<void> {
  const wanted = { ...setup.value, ...changes };
  const isOtherCargo = wanted.file !== setup.value.file || wanted.answers !== setup.value.answers;
  setup.value = wanted;
  latest = read(wanted).then((found) =>
    batch(() => {
      reading.value = found;
      if (found?.job || isOtherCargo || !found)
        lastJob.value = found?.job ? JSON.parse(found.job) : undefined;
    }),
  );
  return latest;
}

/** The job, once every change so far has been read. */
export async function currentJob(): Promise<string | undefined> {
  await latest;
  return reading.value?.job;
}

/** The answers with another, which replaces any on the same option, field or column. */
export function withAnswer(answers: Setting[], [option, value]: Setting): Setting[] {
  if (option !== "column") {
    const others = answers.filter(([other]) => other !== option);
    return value ? [...others, [option, value]] : others;
  }
  const parts = (choice: string) => choice.split(/=(.*)/s);
  const [field, column] = parts(value);
  const isRival = ([other, choice]: Setting) =>
    other === option &&
    (parts(choice)[0] === field || (column !== "" && parts(choice)[1] === column));
  return [...answers.filter((answer) => !isRival(answer)), [option, value]];
}
