// The containers that the user picks and the pallet, in the words of `--container` and `--pallet`.

import { signal } from "@preact/signals";
import type { Catalogue, Obstacle, Size } from "../planner/types.js";

export const catalogue = signal<Catalogue>({ presets: [], fields: [] });

/** In the units of its container. */
export interface Axle {
  x?: number;
  empty?: number;
  max?: number;
}

export interface Pick extends Partial<Size> {
  /** None for a size of the user's own. */
  preset?: string;
  /** Of that size. Empty means the cargo's. */
  unit?: string;
  payload?: number;
  tare?: number;
  quantity?: number;
  cost?: number;
  /** In the unit of the preset or the size. */
  obstacles?: Partial<Obstacle>[];
  /** Only with a size of the user's own. */
  axles?: Axle[];
  kingpin?: number;
  walls?: boolean;
}

export interface PalletPick extends Pick {
  deck?: number;
  overhang?: number;
  stackable?: boolean;
}

export const USUAL_PICK: Pick = { preset: "40hc" };

export const presetOf = (pick: Pick) =>
  catalogue.value.presets.find(({ name }) => name === pick.preset);

export function weightUnit(pick: Pick): string {
  const own = !pick.unit ? "" : ["in", "ft"].includes(pick.unit) ? "lb" : "kg";
  return presetOf(pick)?.weightUnit ?? own;
}

export const lengthUnit = (pick: Pick) => presetOf(pick)?.unit ?? pick.unit ?? "";

type Figure = [string, string | number | boolean | undefined];

const inUnit = (figure: number | undefined, unit: string) =>
  figure === undefined ? figure : figure + unit;

function flagText(pick: Pick, own: Figure[]): string {
  const { preset, length = 0, width = 0, height = 0, unit = "", payload, tare, quantity } = pick;
  const figures: Figure[] = [
    ["quantity", quantity],
    ["payload", inUnit(payload, weightUnit(pick))],
    ["tare", inUnit(tare, weightUnit(pick))],
    ...own,
  ];
  const given = figures.filter(([, value]) => value !== undefined).map((pair) => pair.join("="));
  const size = preset ?? `${length}x${width}x${height}${unit}`;
  return given.length > 0 ? `${size}:${given.join(",")}` : size;
}

export function containerText(pick: Pick): string {
  const { cost, walls, axles = [], kingpin, obstacles = [] } = pick;
  const [unit, weight] = [lengthUnit(pick), (figure = 0) => figure + weightUnit(pick)];
  return flagText(pick, [
    ["cost", cost],
    ["walls", walls],
    ["kingpin", axles.length === 0 ? undefined : inUnit(kingpin, unit)],
    ...axles.map(({ x = 0, empty, max }): Figure => [
      "axle",
      `${x}${unit}/${weight(empty)}/${weight(max)}`,
    ]),
    ...obstacles.map(
      ({ x = 0, y = 0, z = 0, length = 0, width = 0, height = 0, stackable }): Figure => [
        "obstacle",
        `${x}/${y}/${z}/${length}x${width}x${height}${unit}${stackable ? "/stackable" : ""}`,
      ],
    ),
  ]);
}

export function palletText(pick: PalletPick): string {
  const unit = lengthUnit(pick);
  return flagText(pick, [
    ["height", pick.preset && inUnit(pick.height, unit)],
    ["deck", inUnit(pick.deck, unit)],
    ["overhang", inUnit(pick.overhang, unit)],
    ["stackable", pick.stackable],
  ]);
}
