// The pallet that cartons go on before they are loaded.

import {
  type PalletPick,
  catalogue,
  lengthUnit,
  presetOf,
  weightUnit,
} from "../state/containers.js";
import { attempt } from "../state/notice.js";
import { change, lastJob, setup } from "../state/setup.js";
import { Choice, Option, withUnit } from "./fields.js";
import { OwnSize, figuresOf } from "./figures.js";

const [NONE, OF_FILE, OWN_SIZE] = ["none", "file", ""];

const choose = (pallet?: PalletPick | null) => attempt(() => change({ pallet }));

function Figures({ pick }: { pick: PalletPick }) {
  const put = (changes: PalletPick) => choose({ ...pick, ...changes });
  const [preset, number] = [presetOf(pick), figuresOf(pick, "pallet", put)];
  const [length, weight] = [lengthUnit(pick), weightUnit(pick)];
  return (
    <>
      {!preset && <OwnSize pick={pick} name="pallet" put={put} />}
      <div class="row even">
        {preset && number("height", withUnit("Height", length), preset.size[2])}
        {number("deck", withUnit("Deck", length), preset?.deck ?? 0)}
        {number("overhang", withUnit("Overhang", length), 0)}
      </div>
      <div class="row even">
        {number("quantity", "How many", "any")}
        {number("payload", withUnit("Payload", weight), preset?.payload ?? "no limit")}
        {number("tare", withUnit("Tare", weight), preset ? "usual" : 0)}
      </div>
      <Option
        label="Pallets may be stacked"
        value={pick.stackable ?? false}
        onChange={(stackable) => put({ stackable })}
      />
      <p class="note">The height includes the deck. Loose rows go straight into the container.</p>
    </>
  );
}

export function Pallet() {
  const { pallet } = setup.value;
  const ofFile = pallet === undefined ? lastJob.value?.pallets : undefined;
  const presets = catalogue.value.presets.filter(({ deck }) => deck !== null);
  const pick = (name: string) => {
    if (name === NONE || name === OF_FILE) return choose(name === NONE ? null : undefined);
    const {
      size: [length, width, height],
      unit,
      deck,
    } = (pallet && presetOf(pallet)) ?? presets[0];
    choose(name === OWN_SIZE ? { length, width, height, unit, deck: deck ?? 0 } : { preset: name });
  };
  return (
    <section class="card" aria-label="Pallets">
      <h2>Pallets</h2>
      <Choice
        label="Pallet"
        value={pallet ? (pallet.preset ?? OWN_SIZE) : ofFile ? OF_FILE : NONE}
        options={[
          [NONE, "No pallets"],
          ...(ofFile ? [[OF_FILE, "Those of the file"] as const] : []),
          ...presets.map(({ name, description }) => [name, description] as const),
          [OWN_SIZE, "Another size"],
        ]}
        onChange={pick}
      />
      {pallet && <Figures pick={pallet} />}
    </section>
  );
}
