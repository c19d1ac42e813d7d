// Wheel arches, cooling units and steps.

import { SIDES } from "../editing/geometry.js";
import type { Obstacle } from "../planner/types.js";
import { type Pick, lengthUnit } from "../state/containers.js";
import { Option, withUnit } from "./fields.js";
import { figuresOf } from "./figures.js";
import { capitalised } from "./wording.js";

export function Obstacles({ pick, put }: { pick: Pick; put(changes: Pick): void }) {
  const { obstacles = [] } = pick;
  const row = (obstacle: Partial<Obstacle>, index: number) => {
    const name = `obstacle ${index + 1}`;
    const edit = (changes: Partial<Obstacle>) =>
      put({ obstacles: obstacles.with(index, { ...obstacle, ...changes }) });
    const number = figuresOf<Partial<Obstacle>>(obstacle, name, edit);
    return (
      <div class="container" role="group" aria-label={capitalised(name)}>
        <div class="title">
          <h3>{withUnit(capitalised(name), lengthUnit(pick))}</h3>
          <button
            class="quiet"
            aria-label={`Remove ${name}`}
            onClick={() => put({ obstacles: obstacles.toSpliced(index, 1) })}
          >
            ×
          </button>
        </div>
        <div class="row even">
          {number("x", "From the front", 0)}
          {number("y", "From the left", 0)}
          {number("z", "Up", 0)}
        </div>
        <div class="row even">{SIDES.map((side) => number(side, capitalised(side)))}</div>
        <Option
          label="Boxes may rest on it"
          of={name}
          value={obstacle.stackable ?? false}
          onChange={(stackable) => edit({ stackable })}
        />
      </div>
    );
  };
  return (
    <>
      {obstacles.map(row)}
      <button onClick={() => put({ obstacles: [...obstacles, {}] })}>Add an obstacle</button>
    </>
  );
}
