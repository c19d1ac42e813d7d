// The plan as the page holds it. `data.rs` writes the JSON.

/** @typedef {[number, number, number]} Vector Along the length, the width and the height. */
/** @typedef {{low: Vector, high: Vector}} Cuboid */

/**
 * @typedef {object} Kind
 * @property {string} name
 * @property {Vector} colour Red, green and blue.
 * @property {string[]} notes
 * @property {boolean} [round] Whether it is an upright cylinder.
 */

/**
 * @typedef {object} Pallet
 * @property {string} letter Names its sheet. It is empty on that sheet itself.
 * @property {Cuboid} deck
 * @property {number} first The number of its first box.
 * @property {number} end The number after its last.
 */

/**
 * @typedef {object} LoadData
 * @property {Vector} size
 * @property {[number, number] | null} door Width and height.
 * @property {Vector | null} centre Of gravity.
 * @property {number[]} stageEnds How many boxes are in after each stage.
 * @property {number[]} boxes Seven numbers a box: its kind, its corner and its extents.
 * @property {{kind: string, boxes: number[]}[]} [advice] Each with the numbers of its boxes.
 * @property {boolean} [open] Whether it has no walls.
 * @property {boolean} [bottomUp] Whether it is built upwards, as a pallet is.
 * @property {Cuboid[]} [obstacles]
 * @property {Pallet[]} [pallets]
 */

/**
 * @typedef {object} PlanData Lengths are whole numbers of `step`.
 * @property {number} step
 * @property {string} unit
 * @property {Kind[]} kinds
 * @property {LoadData[]} loads In a report, the distinct pallets follow them.
 */

/** @typedef {Cuboid & {kind: number}} Box */
/** @typedef {Omit<LoadData, "boxes"> & {boxes: Box[]}} Load */

const NUMBERS_PER_BOX = 7;

/** @type {(data: LoadData) => Load} */
export function unpackLoad(data) {
  /** @type {Box[]} */
  const boxes = [];
  for (let at = 0; at < data.boxes.length; at += NUMBERS_PER_BOX) {
    const [kind, x, y, z, length, width, height] = data.boxes.slice(at, at + NUMBERS_PER_BOX);
    boxes.push({ kind, low: [x, y, z], high: [x + length, y + width, z + height] });
  }
  return { ...data, boxes };
}

/**
 * A length in the user's unit, without the residue of binary arithmetic.
 * @type {(plan: PlanData, steps: number) => number}
 */
export function inUnits(plan, steps) {
  return Number((steps * plan.step).toPrecision(13));
}

/** @type {(plan: PlanData, ...steps: number[]) => string} */
export function showLengths(plan, ...steps) {
  return `${steps.map((length) => inUnits(plan, length)).join(" × ")} ${plan.unit}`.trimEnd();
}

/**
 * How a box is turned and where it goes, as seen from the door.
 * @type {(plan: PlanData, load: Load, number: number) => string[]}
 */
export function describePlace(plan, { boxes, bottomUp, pallets = [] }, number) {
  const { low, high } = boxes[number];
  const [along, across, up] = low.map((steps) => showLengths(plan, steps));
  const level = low[2] === 0 ? `on the ${bottomUp ? "deck" : "floor"}` : `${up} up`;
  const pallet = pallets.findIndex(({ first, end }) => first <= number && number < end);
  const letter = pallets[pallet]?.letter;
  return [
    `${showLengths(plan, ...high.map((end, axis) => end - low[axis]))} as placed`,
    `${along} from the ${bottomUp ? "far end" : "front wall"}, ${across} from the left, ${level}`,
    ...(letter ? [`On pallet ${pallet + 1} of ${pallets.length}, which is Pallet ${letter}`] : []),
  ];
}
