// Asks the checker about a plan, and makes a picture of it even if it is invalid.

import type { LoadData, PlanData, Vector } from "#report/plan.js";
import { check } from "#wasm";
import { draftText, tidy } from "./draft.js";
import type { Cuboid, Draft, Facts, Job, Load, NamedBytes, Verdict, Violation } from "./types.js";

type Valid = { job: string; picture: PlanData; facts: Facts };
type Answer = Valid | { violations: Violation[] };

const answer = (name: string, bytes: Uint8Array): Answer => JSON.parse(check(name, bytes));
const answerText = (text: string) => answer("the plan", new TextEncoder().encode(text));

function loadsOf(plan: { loads: Load[] }): Load[] {
  return plan.loads.map(({ container, pallets, placements }) => ({
    container,
    pallets,
    placements,
  }));
}

export function passed({ job, picture, facts }: Valid): Verdict {
  const draft = { job, loads: loadsOf(JSON.parse(facts.text)), text: facts.text };
  return { draft, picture, facts, violations: [] };
}

/** What the planner would draw of a load that it has no fault with. */
function pictured({ container, pallets = [], placements }: Load, job: Job, step: number): LoadData {
  const { length, width, height, door, walls = true, obstacles = [] } = job.containers[container];
  const inSteps = (length: number) => tidy(length / step);
  const block = ({ x, y, z, length, width, height }: Cuboid) => ({
    low: [x, y, z].map(inSteps) as Vector,
    high: [x + length, y + width, z + height].map(inSteps) as Vector,
  });
  return {
    size: [inSteps(length), inSteps(width), inSteps(height)],
    door: door ? [inSteps(door.width), inSteps(door.height)] : null,
    centre: null,
    stageEnds: [],
    open: !walls,
    obstacles: obstacles.map(block),
    pallets: pallets.map((built, number) => ({
      letter: "",
      deck: block({ ...built, height: job.pallets?.[built.pallet]?.deck ?? 0 }),
      first: placements.findIndex(({ pallet }) => pallet === number),
      end: placements.findLastIndex(({ pallet }) => pallet === number) + 1,
    })),
    boxes: placements.flatMap(({ box, x, y, z, length, width, height }) => [
      box,
      ...[x, y, z, length, width, height].map(inSteps),
    ]),
  };
}

function failed(job: string, loads: Load[], violations: Violation[]): Verdict {
  const empty = answerText(draftText({ job, loads: [] }));
  const stranger = violations.find(({ rule }) => rule === "index");
  if (stranger || "violations" in empty) throw new Error((stranger ?? violations[0]).message);
  const known: Job = JSON.parse(empty.job);
  const drawn = loads.map((load) => pictured(load, known, empty.picture.step));
  return {
    draft: { job: empty.job, loads },
    picture: { ...empty.picture, loads: drawn },
    violations,
  };
}

export function judge(draft: Draft): Verdict {
  const found = answerText(draftText(draft));
  return "violations" in found ? failed(draft.job, draft.loads, found.violations) : passed(found);
}

export function judgeFile({ name, bytes }: NamedBytes): Verdict {
  const found = answer(name, bytes);
  if (!("violations" in found)) return passed(found);
  const plan = JSON.parse(new TextDecoder().decode(bytes));
  return failed(JSON.stringify(plan.job), loadsOf(plan), found.violations);
}
