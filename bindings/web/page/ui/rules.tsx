// The goal, the rules of the whole job, and how long to search.

import type { Goal, Rules, Separation } from "../planner/types.js";
import { attempt } from "../state/notice.js";
import { effort } from "../state/search.js";
import { change, lastJob, rules, setup } from "../state/setup.js";
import { Choice, Labelled, NumberField, Option, TextField, asOptions, withUnit } from "./fields.js";

const GOALS: [Goal, string][] = [
  ["fill", "Load as much as fits"],
  ["all", "Load everything at the least cost"],
  ["shortest", "Use the least length"],
];

const ARRANGEMENTS: [NonNullable<Rules["arrange"]>, string][] = [
  ["stable", "Spread it low and central"],
  ["front", "Heap it at the front wall"],
];

const put = (changes: Rules) =>
  attempt(() => change({ rules: { ...setup.value.rules, ...changes } }));

function Separations() {
  const job = lastJob.value;
  const classes = [...new Set(job?.boxes.flatMap((row) => row.class ?? []))];
  const pairs = rules.value.separate ?? [];
  const row = (pair: Separation, index: number) => {
    const edit = (changes: Partial<Separation>) =>
      put({ separate: pairs.with(index, { ...pair, ...changes }) });
    const options = asOptions([...new Set([...classes, ...pair.classes])]);
    const [first, second] = pair.classes;
    return (
      <div class="row even">
        <Labelled words="Keep">
          <Choice
            label="Keep this class"
            value={first}
            options={options}
            onChange={(name) => edit({ classes: [name, second] })}
          />
        </Labelled>
        <Labelled words="away from">
          <Choice
            label="Away from this class"
            value={second}
            options={options}
            onChange={(name) => edit({ classes: [first, name] })}
          />
        </Labelled>
        <Labelled words={withUnit("by", job?.units?.length)}>
          <NumberField label="Gap" value={pair.gap} hint={0} onChange={(gap) => edit({ gap })} />
        </Labelled>
        <button
          class="quiet"
          aria-label="Remove this separation"
          onClick={() => put({ separate: pairs.toSpliced(index, 1) })}
        >
          ×
        </button>
      </div>
    );
  };
  return (
    <>
      {pairs.map(row)}
      {classes.length > 1 && (
        <button
          onClick={() => put({ separate: [...pairs, { classes: [classes[0], classes[1]] }] })}
        >
          Keep two classes apart
        </button>
      )}
    </>
  );
}

export function RuleChoices() {
  const { goal = lastJob.value?.goal ?? "fill", reference, date } = setup.value;
  const { support, balance, group, clearance, arrange = "stable" } = rules.value;
  const { amount, unit } = effort.value;
  return (
    <section class="card" aria-label="Rules">
      <h2>Rules</h2>
      <Labelled words="Goal">
        <Choice
          label="Goal"
          value={goal}
          options={GOALS}
          onChange={(goal) => attempt(() => change({ goal }))}
        />
      </Labelled>
      <Labelled words="A part load">
        <Choice
          label="A part load"
          value={arrange}
          options={ARRANGEMENTS}
          onChange={(arrange) => put({ arrange })}
        />
      </Labelled>
      <div class="row even">
        <Labelled words="Base supported (%)">
          <NumberField
            label="Base supported"
            value={support}
            hint={100}
            onChange={(support) => put({ support })}
          />
        </Labelled>
        <Labelled words="Off centre at most (%)">
          <NumberField
            label="Off centre at most"
            value={balance ?? undefined}
            hint="no limit"
            onChange={(balance) => put({ balance: balance ?? null })}
          />
        </Labelled>
      </div>
      <Labelled words={withUnit("Clearance between boxes", lastJob.value?.units?.length)}>
        <NumberField
          label="Clearance"
          value={clearance}
          hint={0}
          onChange={(clearance) => put({ clearance })}
        />
      </Labelled>
      <Option
        label="Keep equal boxes together"
        value={group ?? false}
        onChange={(group) => put({ group })}
      />
      <Separations />
      <div class="row even">
        <Labelled words="Search for at most">
          <NumberField
            label="Search for at most"
            value={amount}
            onChange={(wanted = amount) =>
              (effort.value = {
                unit,
                amount: Math.max(0, unit === "seconds" ? wanted : Math.round(wanted)),
              })
            }
          />
        </Labelled>
        <Choice
          label="Unit of the search"
          value={unit}
          options={[
            ["seconds", "seconds"],
            ["iterations", "iterations"],
          ]}
          onChange={(unit) => (effort.value = { unit, amount: unit === "seconds" ? 5 : 100_000 })}
        />
      </div>
      <h3>On the load sheet</h3>
      <div class="row even">
        <Labelled words="Reference">
          <TextField
            label="Reference"
            value={reference}
            onChange={(text) => attempt(() => change({ reference: text ?? "" }))}
          />
        </Labelled>
        <Labelled words="Date">
          <TextField
            label="Date"
            value={date}
            onChange={(text) => attempt(() => change({ date: text ?? "" }))}
          />
        </Labelled>
      </div>
    </section>
  );
}
