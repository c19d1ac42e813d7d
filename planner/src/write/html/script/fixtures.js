// What a scene has beside its boxes: obstacles, and the decks of pallets.

/** @import {Cuboid, Load, Vector} from "./plan.js" */

/**
 * @typedef {object} Fixture
 * @property {Cuboid} cuboid
 * @property {Vector} colour
 * @property {number} from It is shown once this many boxes are in.
 */

/** @type {Vector} */
const OBSTACLE = [120, 128, 140];
/** @type {Vector} */
const WOOD = [206, 178, 132];
/** The share of a deck's height that its boards take, and of its width that each bearer takes. */
const BOARDS = 0.3;
const BEARER = 0.14;

/** @type {(load: Load) => Fixture[]} */
export function fixturesOf({ obstacles = [], pallets = [], bottomUp }) {
  return [
    ...obstacles.map((cuboid) => ({ cuboid, colour: OBSTACLE, from: 0 })),
    ...pallets.flatMap(({ deck, first }) =>
      timbers(deck).map((cuboid) => ({ cuboid, colour: WOOD, from: bottomUp ? 0 : first + 1 })),
    ),
  ];
}

/**
 * Boards on three bearers that run the longer way.
 * @type {(deck: Cuboid) => Cuboid[]}
 */
function timbers({ low, high }) {
  if (high[2] === low[2]) return [];
  const underside = high[2] - BOARDS * (high[2] - low[2]);
  const across = high[0] - low[0] >= high[1] - low[1] ? 1 : 0;
  const width = high[across] - low[across];
  const bearers = [0, 0.5, 1].map((share) => {
    /** @type {Cuboid} */
    const bearer = { low: [...low], high: [high[0], high[1], underside] };
    bearer.low[across] += share * (1 - BEARER) * width;
    bearer.high[across] = bearer.low[across] + BEARER * width;
    return bearer;
  });
  return [{ low: [low[0], low[1], underside], high }, ...bearers];
}
