// What the checker and the summary say of the plan in hand.

import type { Kind } from "#report/plan.js";
import type { Facts, Figure, LoadFacts, Verdict } from "../planner/types.js";
import { canPutIn, putIn } from "../state/edits.js";
import { attempt } from "../state/notice.js";
import { choose, chosenLoad, verdict } from "../state/plan.js";
import { Editor } from "./editor.js";
import { faultWords } from "./wording.js";

const MOST_FAULTS = 50;
const MOST_KINDS = 500;

function Swatch({ kinds, kind }: { kinds: Kind[]; kind: number }) {
  return (
    <span class="swatch" style={{ background: `rgb(${kinds[kind].colour})` }}>
      {kind + 1}
    </span>
  );
}

function Gauge({ label, value, note, share }: Figure) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {value && <b>{value}</b>}
        {share !== null && <p class="bar" style={{ "--share": `${share}%` }} />}
        <small>{note}</small>
      </dd>
    </div>
  );
}

function Figures({ gauges, axles, figures, limit }: LoadFacts) {
  return (
    <dl class="figures">
      {gauges.map(Gauge)}
      {axles.map(Gauge)}
      {[...figures, { label: "Limited by", value: "", note: limit }].map(
        ({ label, value, note }) => (
          <div class="wide">
            <dt>{label}</dt>
            <dd>
              <b>{value}</b> {value ? <small>{note}</small> : note}
            </dd>
          </div>
        ),
      )}
    </dl>
  );
}

function Advice({ lines, caveat }: { lines: LoadFacts["advice"]; caveat?: string }) {
  if (lines.length === 0) return null;
  return (
    <div class="advice">
      <h3>Advice</h3>
      {lines.map(({ kind, sentence, steps }, number) =>
        steps ? (
          <button class={kind} data-advice={number} aria-pressed="false" title="Show these boxes">
            {sentence}
          </button>
        ) : (
          <p class={kind}>{sentence}</p>
        ),
      )}
      <small>{caveat}</small>
    </div>
  );
}

function Faults({ of }: { of: Verdict }) {
  const { violations } = of;
  return (
    <div class="faults" role="alert">
      <h3>{violations.length === 1 ? "1 fault" : `${violations.length} faults`}</h3>
      <ul>
        {violations.slice(0, MOST_FAULTS).map((fault) => (
          <li>
            <button onClick={() => choose(fault.load ?? 0, fault.placements[0])}>
              {faultWords(fault, of)}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Legend({ draft, picture: { kinds } }: Verdict) {
  const counts = new Map<number, number>();
  for (const { box } of draft.loads[chosenLoad.value].placements)
    counts.set(box, (counts.get(box) ?? 0) + 1);
  return (
    <ul class="legend">
      {[...counts]
        .sort(([a], [b]) => a - b)
        .slice(0, MOST_KINDS)
        .map(([kind, count]) => (
          <li key={kind}>
            <button data-kind={kind} aria-pressed="false" title="Show only these">
              <Swatch kinds={kinds} kind={kind} />
              <span class="name">{kinds[kind].name}</span>
              <b>{count}</b>
            </button>
          </li>
        ))}
      {counts.size > MOST_KINDS && (
        <li class="note">The workbook lists all {counts.size} kinds.</li>
      )}
    </ul>
  );
}

export function LoadCard() {
  const shown = verdict.value;
  if (!shown?.draft.loads.length) return null;
  const facts = shown.facts?.loads[chosenLoad.value];
  return (
    <section class="facts card" aria-label="This load">
      <Editor />
      {shown.violations.length > 0 && <Faults of={shown} />}
      {facts && <h2>{facts.name}</h2>}
      {facts && <Figures {...facts} />}
      {facts && <Advice lines={facts.advice} caveat={shown.facts?.caveat} />}
      <Legend {...shown} />
    </section>
  );
}

export function LoadChoice() {
  const shown = verdict.value;
  if (!shown || shown.draft.loads.length < 2) return null;
  return (
    <nav aria-label="Loads">
      {shown.draft.loads.map(({ placements }, number) => {
        const facts = shown.facts?.loads[number];
        return (
          <button aria-pressed={number === chosenLoad.value} onClick={() => choose(number)}>
            <b>
              Load {number + 1}
              {facts && `: ${facts.name}`}
            </b>
            <small>
              {placements.length} {placements.length === 1 ? "box" : "boxes"}
              {facts && `, ${facts.gauges[0].value}`}
            </small>
          </button>
        );
      })}
    </nav>
  );
}

export function LeftOut() {
  const shown = verdict.value;
  const left: Facts["left"] = shown?.facts?.left ?? [];
  if (!shown || left.length === 0) return null;
  const { kinds } = shown.picture;
  return (
    <section class="left card" aria-label="Left out">
      <h2>Left out</h2>
      <div class="scrolls">
        <table>
          {left.slice(0, MOST_KINDS).map(({ kind, quantity, reason }) => (
            <tr key={kind}>
              <td>
                <Swatch kinds={kinds} kind={kind} />
              </td>
              <td class="name">{kinds[kind].name}</td>
              <td class="count">{quantity}</td>
              <td>{reason}</td>
              <td class="count">
                {canPutIn(kind) && (
                  <button onClick={() => attempt(() => putIn(kind))}>Put one in</button>
                )}
              </td>
            </tr>
          ))}
        </table>
      </div>
      {left.length > MOST_KINDS && <p class="note">The workbook lists all {left.length} kinds.</p>}
    </section>
  );
}
