// The cargo as a table that can be typed into.

import { useSignal } from "@preact/signals";
import { SIDES } from "../editing/geometry.js";
import type { BoxRow, Job, Side } from "../planner/types.js";
import { attempt } from "../state/notice.js";
import { change, lastJob, setup } from "../state/setup.js";
import {
  Choice,
  LENGTH_UNITS,
  Labelled,
  NumberField,
  TextField,
  Tick,
  WEIGHT_UNITS,
  asOptions,
} from "./fields.js";

const ROWS_A_PAGE = 50;
const UPRIGHT: Side[] = ["height"];
const HEADINGS = [
  "Name",
  "SKU",
  "Quantity",
  "Length",
  "Width",
  "Height",
  "Weight",
  "Max load",
  "Keep upright",
  "Stackable",
  "Floor only",
  "Stop",
  "Priority",
  "Class",
  "Max layers",
  "May turn",
  "Cylinder",
  "Loose",
];

/** The first edit of a file's cargo makes a table of it. */
function edit(changes: (table: Job) => Partial<Job>): void {
  const table = setup.value.table ?? lastJob.value;
  if (table) attempt(() => change({ table: { ...table, ...changes(table) } }));
}

function Row({ row, index }: { row: BoxRow; index: number }) {
  const put = (cells: BoxRow) =>
    edit(({ boxes }) => ({ boxes: boxes.with(index, { ...boxes[index], ...cells }) }));
  const label = (column: number) => `${HEADINGS[column]}, row ${index + 1}`;
  const number = (
    column: number,
    key: Side | "quantity" | "weight" | "max_load" | "max_layers" | "stop" | "priority",
  ) => (
    <NumberField
      label={label(column)}
      value={row[key]}
      onChange={(value) => put({ [key]: value })}
    />
  );
  const cells = [
    <TextField label={label(0)} value={row.name} onChange={(name) => put({ name })} />,
    <TextField label={label(1)} value={row.sku} onChange={(sku) => put({ sku })} />,
    number(2, "quantity"),
    ...SIDES.map((side, axis) => number(3 + axis, side)),
    number(6, "weight"),
    number(7, "max_load"),
    <Tick
      label={label(8)}
      value={`${row.vertical ?? UPRIGHT}` === `${UPRIGHT}`}
      onChange={(is) => put({ vertical: is ? UPRIGHT : [...SIDES] })}
    />,
    <Tick
      label={label(9)}
      value={row.stackable ?? true}
      onChange={(stackable) => put({ stackable })}
    />,
    <Tick
      label={label(10)}
      value={row.floor_only ?? false}
      onChange={(is) => put({ floor_only: is })}
    />,
    number(11, "stop"),
    number(12, "priority"),
    <TextField label={label(13)} value={row.class} onChange={(text) => put({ class: text })} />,
    number(14, "max_layers"),
    <Tick
      label={label(15)}
      value={row.turn ?? true}
      onChange={(turn) => put(turn ? { turn } : { turn, vertical: UPRIGHT })}
    />,
    <Tick
      label={label(16)}
      value={row.shape === "cylinder"}
      onChange={(is) =>
        put(
          is
            ? { shape: "cylinder", width: row.width ?? row.length, vertical: UPRIGHT }
            : { shape: undefined },
        )
      }
    />,
    <Tick label={label(17)} value={row.loose ?? false} onChange={(loose) => put({ loose })} />,
    <button
      class="quiet"
      aria-label={`Remove row ${index + 1}`}
      onClick={() => edit(({ boxes }) => ({ boxes: boxes.toSpliced(index, 1) }))}
    >
      ×
    </button>,
  ];
  return (
    <tr>
      <th scope="row">{index + 1}</th>
      {cells.map((cell) => (
        <td>{cell}</td>
      ))}
    </tr>
  );
}

function UnitChoice({ of, known, job }: { of: "length" | "weight"; known: string[]; job: Job }) {
  return (
    <Labelled words={`These ${of}s are in`}>
      <Choice
        label={`These ${of}s are in`}
        value={job.units?.[of] ?? ""}
        options={[["", "no unit"], ...asOptions(known)]}
        onChange={(unit) => edit(({ units }) => ({ units: { ...units, [of]: unit || undefined } }))}
      />
    </Labelled>
  );
}

export function Rows() {
  const wantedPage = useSignal(0);
  const job = setup.value.table ?? lastJob.value;
  if (!job) return null;
  const lastPage = Math.max(0, Math.ceil(job.boxes.length / ROWS_A_PAGE) - 1);
  const page = Math.min(wantedPage.value, lastPage);
  const rows = job.boxes.slice(page * ROWS_A_PAGE, (page + 1) * ROWS_A_PAGE);
  const unitOf = (column: number) =>
    column < 3 || column > 7 ? "" : job.units?.[column < 6 ? "length" : "weight"];
  const add = () => {
    wantedPage.value = Infinity;
    edit(({ boxes }) => ({ boxes: [...boxes, { quantity: 1 }] }));
  };
  return (
    <>
      <div class="scrolls">
        <table class="rows">
          <thead>
            <tr>
              <td />
              {HEADINGS.map((heading, column) => (
                <th scope="col">
                  {heading} <small>{unitOf(column)}</small>
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map((row, at) => (
              <Row key={page * ROWS_A_PAGE + at} row={row} index={page * ROWS_A_PAGE + at} />
            ))}
          </tbody>
        </table>
      </div>
      <div class="row">
        <button onClick={add}>Add a row</button>
        {lastPage > 0 && (
          <>
            <button disabled={page === 0} onClick={() => (wantedPage.value = page - 1)}>
              Earlier rows
            </button>
            <button disabled={page === lastPage} onClick={() => (wantedPage.value = page + 1)}>
              Later rows
            </button>
          </>
        )}
        {setup.value.table && (
          <>
            <UnitChoice of="length" known={LENGTH_UNITS} job={job} />
            <UnitChoice of="weight" known={WEIGHT_UNITS} job={job} />
          </>
        )}
      </div>
    </>
  );
}
