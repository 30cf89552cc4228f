// Decides where states go, and keeps their places in the browser. The answer's text has no places.

import { radiusOf } from "./editor-geometry.js";

/** @typedef {import("./editor-machine.js").Point} Point */
/** @typedef {import("./editor-machine.js").State} State */
/** @typedef {Map<string, Point>} Places where the student has put states, by name */

// These are in pixels.
const edge = 40; // the least distance of a state from the top and the left
const farthest = 6000;
const spacing = 130; // between states on the grid
const layoutMargin = { x: 64, y: 96 }; // room for the start arrow and for loops
const shortestArrow = 50;

/** The factors by which the grader's layout is scaled. Its states are smaller than the editor's. */
const stretches = { least: 0.8, most: 1.5, vertical: 1.15 };

/** @type {(point: Point) => Point} */
export function onCanvas({ x, y }) {
  /** @type {(value: number) => number} */
  const clamp = (value) => Math.round(Math.min(Math.max(value, edge), farthest));
  return { x: clamp(x), y: clamp(y) };
}

/**
 * Returns the first point of a grid that is clear of the others.
 * @param {Point[]} taken @param {number} width of the canvas
 * @returns {Point}
 */
export function freePoint(taken, width) {
  const columns = Math.max(2, 1 + Math.floor((width - 2 * layoutMargin.x) / spacing));
  for (let i = 0; ; i++) {
    const point = { x: layoutMargin.x + spacing * (i % columns), y: layoutMargin.y + spacing * Math.floor(i / columns) };
    if (taken.every(({ x, y }) => Math.hypot(x - point.x, y - point.y) > 0.7 * spacing)) return point;
  }
}

/**
 * Returns the least factor for the x of some states that leaves room for an arrow between any two in a row.
 * @param {State[]} states
 * @returns {number}
 */
function leastStretch(states) {
  const factors = states.flatMap((a) => states
    .filter((b) => b.x - a.x > radiusOf(a).y && Math.abs(b.y - a.y) < 2 * radiusOf(a).y)
    .map((b) => (radiusOf(a).x + shortestArrow + radiusOf(b).x) / (b.x - a.x)));
  return Math.max(stretches.least, ...factors);
}

/**
 * Centres the grader's layout on the canvas. A layout that is too wide is turned to run downwards, if that is narrower.
 * @param {State[]} states at the grader's positions @param {number} width of the canvas
 * @returns {Point[]}
 */
export function fitted(states, width) {
  const [left, top] = [Math.min(...states.map(({ x }) => x)), Math.min(...states.map(({ y }) => y))];
  const across = states.map((state) => ({ ...state, x: state.x - left, y: state.y - top }));
  const downwards = across.map((state) => ({ ...state, x: state.y, y: state.x }));
  const margin = edge + Math.max(...states.map((state) => radiusOf(state).x));
  const room = width - 2 * margin;
  /** @type {(layout: State[]) => number} */
  const extent = (layout) => Math.max(1, ...layout.map(({ x }) => x));
  /** @type {(layout: State[]) => number} */
  const leastWidth = (layout) => extent(layout) * leastStretch(layout);
  const layout = leastWidth(across) > Math.max(room, leastWidth(downwards)) ? downwards : across;
  const stretch = Math.max(leastStretch(layout), Math.min(room / extent(layout), stretches.most));
  const shift = margin + Math.max(0, room - stretch * extent(layout)) / 2;
  return layout.map(({ x, y }) => onCanvas({ x: shift + stretch * x, y: layoutMargin.y + stretches.vertical * y }));
}

/**
 * Returns points for the states of a text. They are the grader's layout until the student has placed any of them.
 * @param {State[]} states at the grader's positions @param {Places} places @param {number} width of the canvas
 * @returns {Point[]}
 */
export function pointsFor(states, places, width) {
  const taken = states.flatMap(({ name }) => places.get(name) ?? []);
  if (taken.length === 0) return fitted(states, width);
  return states.map(({ name }) => {
    const point = places.get(name) ?? freePoint(taken, width);
    taken.push(point);
    return point;
  });
}

/** @type {(states: State[]) => Places} */
export const placesOf = (states) => new Map(states.map(({ name, x, y }) => [name, { x, y }]));

/**
 * Returns the places of a file. They are all shifted alike if any is off the canvas.
 * @param {Record<string, {X: number, Y: number}> | null} positions
 * @returns {Places}
 */
export function placesInFile(positions) {
  const entries = Object.entries(positions ?? {}).filter(([, point]) => Number.isFinite(point?.X) && Number.isFinite(point?.Y));
  /** @type {(axis: "X" | "Y") => number} */
  const shift = (axis) => entries.reduce((most, [, point]) => Math.max(most, edge - point[axis]), 0);
  const [right, down] = [shift("X"), shift("Y")];
  return new Map(entries.map(([name, { X, Y }]) => [name, onCanvas({ x: X + right, y: Y + down })]));
}

/** @type {(key: string) => Places} */
export function storedPlaces(key) {
  try {
    return placesInFile(JSON.parse(localStorage.getItem(key) ?? "null"));
  } catch {
    return new Map();
  }
}

/** @type {(key: string, places: Places) => void} */
export function storePlaces(key, places) {
  try {
    localStorage.setItem(key, JSON.stringify(Object.fromEntries(Array.from(places, ([name, { x, y }]) => [name, { X: x, Y: y }]))));
  } catch {
    // The next visit lays the drawing out afresh. The page itself warns that it cannot keep answers.
  }
}
