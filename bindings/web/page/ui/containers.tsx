// The containers to load.

import { SIDES } from "../editing/geometry.js";
import { type Pick, USUAL_PICK, catalogue, presetOf, weightUnit } from "../state/containers.js";
import { attempt } from "../state/notice.js";
import { change, lastJob, setup } from "../state/setup.js";
import { Axles } from "./axles.js";
import { Choice, Option, withUnit } from "./fields.js";
import { OwnSize, figuresOf } from "./figures.js";
import { Obstacles } from "./obstacles.js";

const pickAll = (containers: Pick[]) => attempt(() => change({ containers }));

function Container({ pick, index }: { pick: Pick; index: number }) {
  const { containers, goal = lastJob.value?.goal } = setup.value;
  const put = (changes: Pick) => pickAll(containers.with(index, { ...pick, ...changes }));
  const preset = presetOf(pick);
  const [length, width, height] = preset?.size ?? [];
  const name = `container ${index + 1}`;
  const number = figuresOf(pick, name, put);
  return (
    <div class="container">
      <div class="title">
        <Choice
          label={`Container ${index + 1}`}
          value={pick.preset ?? ""}
          options={[
            ...catalogue.value.presets.map(({ name, description }) => [name, description] as const),
            ["", "Another size"],
          ]}
          onChange={(name) =>
            put(
              name
                ? {
                    preset: name,
                    payload: undefined,
                    tare: undefined,
                    axles: undefined,
                    walls: undefined,
                    obstacles: undefined,
                  }
                : { preset: undefined, length, width, height, unit: preset?.unit },
            )
          }
        />
        {containers.length > 1 && (
          <button
            class="quiet"
            aria-label={`Remove container ${index + 1}`}
            onClick={() => pickAll(containers.toSpliced(index, 1))}
          >
            ×
          </button>
        )}
      </div>
      {preset ? (
        <p class="note">
          {preset.size.join(" × ")} {preset.unit} inside
        </p>
      ) : (
        <OwnSize pick={pick} name={name} put={put} />
      )}
      <div class="row even">
        {number("quantity", "How many", goal === "all" ? "any" : 1)}
        {number("payload", withUnit("Payload", weightUnit(pick)), preset?.payload ?? "no limit")}
        {!preset && number("tare", withUnit("Tare", weightUnit(pick)))}
        {goal === "all" && number("cost", "Cost", 1)}
      </div>
      {!preset && (
        <Option
          label="It has walls"
          of={name}
          value={pick.walls ?? true}
          onChange={(walls) => put({ walls })}
        />
      )}
      {!preset && <Axles pick={pick} put={put} />}
      <Obstacles pick={pick} put={put} />
    </div>
  );
}

export function Containers() {
  const { containers } = setup.value;
  const job = lastJob.value;
  return (
    <section class="card" aria-label="Containers">
      <h2>Containers</h2>
      {containers.map((pick, index) => (
        <Container key={index} pick={pick} index={index} />
      ))}
      {containers.length === 0 &&
        job?.containers.map((row) => (
          <p>
            {row.name}{" "}
            <small>
              {SIDES.map((side) => row[side]).join(" × ")} {job.units?.length}
            </small>
          </p>
        ))}
      <button onClick={() => pickAll([...containers, USUAL_PICK])}>
        {containers.length > 0 ? "Add another kind" : "Use other containers"}
      </button>
    </section>
  );
}
