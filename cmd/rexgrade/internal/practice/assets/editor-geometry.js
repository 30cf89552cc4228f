// The shapes of states and arrows. Lengths are in pixels, and angles turn clockwise from the right.

import { shorten } from "./editor-symbols.js";

/** @typedef {import("./editor-machine.js").Point} Point */
/** @typedef {import("./editor-machine.js").State} State */
/** @typedef {{from: number, to: number, label: string}} Link an arrow that is yet to be given its shape */
/** @typedef {{path: string, tip: string, points: Point[], labelAt: Point}} Curve the points lie along the path */

const radius = 24;
const letterWidth = 8.5;
const longestName = 16; // in letters
const [tipLength, tipHalfWidth] = [10, 4.5];
const [startLength, loopReach] = [26, 50];
const samples = 24; // points along a curve
const bends = [0, 44, -44, 76, -76, 110, -110]; // how far from its line an arrow may arch, the best first
const twoWayBends = [20, 48, 80, 112];
const [left, up] = [Math.PI, -Math.PI / 2];

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(from: Point, to: Point) => number} */
const angleTo = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** @type {(from: Point, angle: number, length: number) => Point} */
const step = (from, angle, length) => ({ x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) });

/** @type {(a: Point, b: Point, share: number) => Point} */
const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });

/** @type {(points: Point[]) => string} */
const coordinates = (points) => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

/** @type {(text: string) => number} */
export const widthOf = (text) => Array.from(text).length * letterWidth;

/** @type {(state: State) => string} */
export const drawnName = (state) => shorten(state.name, longestName);

/** A state is a circle, or an ellipse around a long name. @type {(state: State) => Point} */
export function radiusOf(state) {
  const needed = widthOf(drawnName(state)) / 2 + 7;
  return { x: needed <= radius ? radius : needed + 4, y: radius };
}

/** @type {(state: State, point: Point, slack: number) => boolean} */
export function covers(state, point, slack) {
  const { x, y } = radiusOf(state);
  return Math.hypot((point.x - state.x) / (x + slack), (point.y - state.y) / (y + slack)) <= 1;
}

/** @type {(state: State, angle: number) => Point} */
function rim(state, angle) {
  const { x, y } = radiusOf(state);
  return step(state, angle, 1 + 1 / Math.hypot(Math.cos(angle) / x, Math.sin(angle) / y));
}

/** Returns a point of a Bézier curve. @type {(controls: Point[], share: number) => Point} */
function along(controls, share) {
  return controls.length === 1 ? controls[0] : along(controls.slice(1).map((point, i) => between(controls[i], point, share)), share);
}

/**
 * Returns the Bézier curve of two to four points, with a label beside its middle.
 * @param {Point[]} controls @param {string} label @param {number} side the angle from the middle to the label
 * @returns {Curve}
 */
function curve(controls, label, side) {
  const end = controls[controls.length - 1];
  const back = angleTo(end, along(controls, 0.94));
  const base = step(end, back, tipLength);
  const middle = along(controls, 0.5);
  const gap = 7 + (Math.abs(Math.cos(side)) * widthOf(label)) / 2 + Math.abs(Math.sin(side)) * 7;
  return {
    path: `M${coordinates([controls[0]])} ${"LQC"[controls.length - 2]}${coordinates([...controls.slice(1, -1), step(end, back, tipLength / 2)])}`,
    tip: coordinates([end, step(base, back + up, tipHalfWidth), step(base, back - up, tipHalfWidth)]),
    points: Array.from({ length: samples + 1 }, (_, i) => along(controls, i / samples)),
    labelAt: step(middle, side, gap),
  };
}

/** Returns the arrow that follows the pointer. @type {(from: State, to: Point) => Curve} */
export const looseArrow = (from, to) => curve([rim(from, angleTo(from, to)), to], "", 0);

/** Returns an arrow that arches to its left, or for a negative bend to its right. @type {(from: State, to: State, bend: number, label: string) => Curve} */
function arch(from, to, bend, label) {
  const leftward = angleTo(from, to) + up;
  const control = step(between(from, to, 0.5), leftward, 2 * bend);
  const isFlipped = bend === 0 ? Math.sin(leftward) > 0.01 : bend < 0;
  return curve([rim(from, angleTo(from, control)), control, rim(to, angleTo(to, control))], label, isFlipped ? leftward + Math.PI : leftward);
}

/** @type {(state: State, angle: number, label: string) => Curve} */
function loop(state, angle, label) {
  const [out, back] = [rim(state, angle - 0.45), rim(state, angle + 0.45)];
  return curve([out, step(out, angle - 0.4, loopReach), step(back, angle + 0.4, loopReach), back], label, angle);
}

/** @type {(state: State, angle: number) => Curve} */
const startArrow = (state, angle) => curve([step(rim(state, angle), angle, startLength), rim(state, angle)], "", 0);

/** Returns the first of the cheapest curves. @type {(curves: Curve[], cost: (curve: Curve) => number) => Curve} */
function cheapest(curves, cost) {
  let [best, least] = [curves[0], Infinity];
  for (const candidate of curves) {
    const price = cost(candidate);
    if (price === 0) return candidate;
    if (price < least) [best, least] = [candidate, price];
  }
  return best;
}

/** @type {(point: Point) => boolean} */
const isOffCanvas = ({ x, y }) => x < 8 || y < 8;

/**
 * Gives each link a curve that avoids other states. Start arrows and loops then take a free side of their state.
 * @param {State[]} states @param {Link[]} links
 * @returns {{curves: Map<Link, Curve>, starts: Curve[]}}
 */
export function route(states, links) {
  const byID = new Map(states.map((state) => [state.id, state]));
  /** @type {Map<Link, Curve>} */
  const curves = new Map();
  /** @type {(candidate: Curve, ends: State[]) => number} */
  const collisions = ({ points, labelAt }, ends) => {
    const reach = distance(points[0], points[samples / 2]) * 2 + 4 * radius;
    const near = states.filter((state) => !ends.includes(state) && distance(state, points[samples / 2]) < reach);
    return [...points, labelAt].filter((point) => isOffCanvas(point) || near.some((state) => covers(state, point, 8))).length;
  };
  for (const link of links) {
    const [from, to] = [byID.get(link.from), byID.get(link.to)];
    if (!from || !to || from === to) continue;
    const isTwoWay = links.some((other) => other.from === link.to && other.to === link.from);
    const candidates = (isTwoWay ? twoWayBends : bends).map((bend) => arch(from, to, bend, link.label));
    curves.set(link, cheapest(candidates, (candidate) => collisions(candidate, [from, to])));
  }

  const taken = [...curves.values()].flatMap(({ points, labelAt }) => [...points, labelAt]);
  /** @type {(state: State, first: number, shape: (angle: number) => Curve) => Curve} */
  const onFreeSide = (state, first, shape) => {
    const near = taken.filter((point) => covers(state, point, 2 * loopReach));
    /** @type {(candidate: Curve) => number} */
    const crowding = ({ points, labelAt }) => [...points, labelAt].filter((point) => near.some((other) => distance(point, other) < 12)).length;
    const candidates = [0, 4, 2, -2, 1, -1, 3, -3].map((eighths) => shape(first + (eighths * Math.PI) / 4));
    const best = cheapest(candidates, (candidate) => 3 * collisions(candidate, [state]) + crowding(candidate));
    taken.push(...best.points, best.labelAt);
    return best;
  };
  const starts = states.filter((state) => state.starts).map((state) => onFreeSide(state, left, (angle) => startArrow(state, angle)));
  for (const link of links) {
    const state = byID.get(link.from);
    if (state && link.from === link.to) curves.set(link, onFreeSide(state, up, (angle) => loop(state, angle, link.label)));
  }
  return { curves, starts };
}
