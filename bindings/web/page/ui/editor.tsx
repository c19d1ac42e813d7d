// The controls that change a plan by hand, and their keys.

import { AXES, type Axis, low, movedTo } from "../editing/geometry.js";
import { pushed, settled, tipped, turned } from "../editing/moves.js";
import { move, selectedBox, takeOut } from "../state/edits.js";
import { attempt } from "../state/notice.js";
import { history, redo, selected, step, undo, verdict } from "../state/plan.js";
import { abandon, planRest } from "../state/search.js";
import { Labelled, NumberField, withUnit } from "./fields.js";

interface Command {
  words: string;
  key: string;
  run(): Promise<void>;
}

const push = (axis: Axis, sign: number) => () =>
  move((box, around) => pushed(box, axis, sign, around));

const COMMANDS: Command[] = [
  { words: "To front", key: "ArrowLeft", run: push(0, -1) },
  { words: "To door", key: "ArrowRight", run: push(0, 1) },
  { words: "Left", key: "ArrowDown", run: push(1, -1) },
  { words: "Right", key: "ArrowUp", run: push(1, 1) },
  { words: "Down", key: "PageDown", run: push(2, -1) },
  { words: "Up", key: "PageUp", run: push(2, 1) },
  { words: "Turn", key: "r", run: () => move(turned) },
  { words: "Tip", key: "t", run: () => move(tipped) },
  { words: "Set down", key: "s", run: () => move(settled) },
  { words: "Take out", key: "Delete", run: takeOut },
];
const PLACES = ["From the front", "From the left", "Up"];

function selectCurrent(): void {
  abandon();
  selected.value = step.value > 0 ? step.value - 1 : undefined;
}

export function travel(through: () => Promise<void>): void {
  abandon();
  attempt(through);
}

/** What a key does to the plan while the picture has the focus. */
export function editingAction({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  if (selected.value === undefined) return key === "Enter" ? selectCurrent : undefined;
  if (key === "Escape" || key === "Enter") return () => (selected.value = undefined);
  const command = COMMANDS.find(
    (command) => command.key === (key === "Backspace" ? "Delete" : key),
  );
  return command && !shiftKey ? () => attempt(command.run) : undefined;
}

export function PlanTools() {
  const { past, future } = history.value;
  return (
    <div class="row">
      <button disabled={past.length === 0} title="Ctrl+Z" onClick={() => travel(undo)}>
        Undo
      </button>
      <button disabled={future.length === 0} title="Ctrl+Shift+Z" onClick={() => travel(redo)}>
        Redo
      </button>
      <button
        disabled={step.value === 0}
        title="Or click any box, or press Enter on the picture"
        onClick={selectCurrent}
      >
        Edit box {step.value || ""}
      </button>
      <button onClick={() => attempt(planRest)}>Keep to step {step.value}, plan the rest</button>
    </div>
  );
}

export function Editor() {
  const [box, picture] = [selectedBox(), verdict.value?.picture];
  if (!box || !picture) return null;
  return (
    <div class="editor" role="group" aria-label="The selected box">
      <div class="title">
        <h3>
          {box.built
            ? `The pallet under box ${(selected.value ?? 0) + 1}`
            : `Box ${(selected.value ?? 0) + 1}: ${picture.kinds[box.box]?.name}`}
        </h3>
        <button
          class="quiet"
          aria-label="Done with this box"
          title="Escape"
          onClick={() => (selected.value = undefined)}
        >
          ×
        </button>
      </div>
      <div class="row even">
        {AXES.map((axis) => (
          <Labelled words={axis === 2 ? withUnit(PLACES[axis], picture.unit) : PLACES[axis]}>
            <NumberField
              label={PLACES[axis]}
              value={low(box, axis)}
              onChange={(to = 0) => attempt(() => move((box) => movedTo(box, axis, to)))}
            />
          </Labelled>
        ))}
      </div>
      <div class="buttons">
        {COMMANDS.map(({ words, key, run }) => (
          <button title={`Key: ${key.replace(/(?<=.)[A-Z]/, " $&")}`} onClick={() => attempt(run)}>
            {words}
          </button>
        ))}
      </div>
    </div>
  );
}
