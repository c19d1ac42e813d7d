// The planner's messages in the page's terms, where they speak of indices and flags.

import type { Verdict, Violation } from "../planner/types.js";

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

const CONTROLS: Record<string, string> = {
  column: "the choice of columns",
  units: "the choice of units",
  decimal: "the choice of decimal mark",
  sheet: "the choice of sheet",
  encoding: "the choice of encoding",
  container: "the choice of container",
};
/** Users' own text is quoted, and is matched only to be passed over. */
const TERM =
  /"[^"\n]*"|--(column|units|decimal|sheet|encoding|container)\b(?: (?:\w+=(?:"[^"\n]*"|\w*)|\w+,\w+|point|comma|mm|cm|NAME))?|\b(boxes|containers|pallets|obstacles)\[(\d+)\](\.?)/g;

/** A warning's closing list of flags, each with what it does in brackets. */
const SUGGESTED_FLAGS = /"[^"\n]*"|(; give --.*\))$/gm;

export function reworded(message: string): string {
  const bare = message
    .replace(/^the job(, line \d+(, column \d+)?)?: /, "")
    .replace(/^container "[^"]*": /, "container: ")
    .replace(/^pallet "[^"]*": /, "pallet: ");
  const term = (whole: string, flag?: string, list?: string, index?: string, dot?: string) => {
    if (!list) return flag ? CONTROLS[flag] : whole;
    return `${list === "boxes" ? "row" : list.slice(0, -1)} ${Number(index) + 1}${dot ? ": " : ""}`;
  };
  const text = bare
    .replace(SUGGESTED_FLAGS, (whole, flags) =>
      flags ? "; if need be, correct that below" : whole,
    )
    .replace(TERM, term);
  return bare === message ? text : capitalised(text);
}

export function faultWords({ message, load }: Violation, { draft, picture }: Verdict): string {
  const box = (step: string) => {
    const kind = draft.loads[load ?? 0]?.placements[Number(step)]?.box;
    return `box ${Number(step) + 1} (${picture.kinds[kind]?.name})`;
  };
  const place = (_: string, step?: string) => (step ? box(step) : `load ${(load ?? 0) + 1}`);
  return capitalised(
    reworded(message)
      .replace(/(?:loads\[\d+\]\.)?placements\[(\d+)\]|loads\[\d+\]/g, place)
      .replace(/(?<=load \d+)\.(?=pallet)/g, ", "),
  );
}
