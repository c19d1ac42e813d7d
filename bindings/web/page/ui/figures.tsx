// The numbers of a container, a pallet or an obstacle, as fields.

import { SIDES } from "../editing/geometry.js";
import type { Pick } from "../state/containers.js";
import { Choice, LENGTH_UNITS, Labelled, NumberField, asOptions } from "./fields.js";
import { capitalised } from "./wording.js";

type NumberKey<Thing> = {
  [Key in keyof Thing]-?: NonNullable<Thing[Key]> extends number ? Key : never;
}[keyof Thing];

/** Makes the field for one of a thing's numbers. `name` tells the thing from others like it. */
export function figuresOf<Thing>(
  thing: Thing,
  name: string,
  put: (changes: Partial<Thing>) => void,
) {
  return (key: NumberKey<Thing>, words: string, hint?: string | number) => (
    <Labelled words={words}>
      <NumberField
        label={`${words}, ${name}`}
        value={thing[key] as number | undefined}
        hint={hint}
        onChange={(value) => put({ [key]: value } as Partial<Thing>)}
      />
    </Labelled>
  );
}

export function OwnSize({
  pick,
  name,
  put,
}: {
  pick: Pick;
  name: string;
  put(changes: Pick): void;
}) {
  const number = figuresOf(pick, name, put);
  return (
    <div class="row even">
      {SIDES.map((side) => number(side, capitalised(side)))}
      <Labelled words="Unit">
        <Choice
          label={`Unit, ${name}`}
          value={pick.unit ?? ""}
          options={[["", "cargo's"], ...asOptions(LENGTH_UNITS)]}
          onChange={(unit) => put({ unit })}
        />
      </Labelled>
    </div>
  );
}
