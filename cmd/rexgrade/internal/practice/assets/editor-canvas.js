// Draws the automaton, and finds what is at a point. It is never scaled down, so a finger always fits a state.

import { html, setAttributes } from "./dom.js";
import { count, svg } from "./editor-dom.js";
import { covers, distance, drawnName, looseArrow, radiusOf, route, widthOf } from "./editor-geometry.js";
import { readsOf, stateOf } from "./editor-machine.js";
import { labelOf, shorten } from "./editor-symbols.js";

/** @typedef {import("./editor-machine.js").Machine} Machine */
/** @typedef {import("./editor-machine.js").Point} Point */
/** @typedef {import("./editor-machine.js").State} State */
/** @typedef {import("./editor-geometry.js").Curve} Curve */
/** @typedef {import("./editor-geometry.js").Link} Link */

/** @typedef {{from: number, to: number | null}} Selection an arrow, or with a null target the state itself */
/** @typedef {{from: number, to: number | null, at: Point}} Pull an arrow that is being drawn, and the state that it is over */

/**
 * @typedef {object} Scene
 * @property {Machine} machine
 * @property {import("./editor-symbols.js").Rules} rules
 * @property {Selection | null} selection
 * @property {Pull | null} pull
 * @property {import("./editor-run.js").Step | null} step where a word has got to
 */

const longestLabel = 24; // in letters
const roomBelow = 84; // pixels under the lowest state, for another one

/** @type {(classes: Record<string, boolean>) => string} */
const classList = (classes) => Object.keys(classes).filter((name) => classes[name]).map((name) => `editor-${name}`).join(" ");

/** @type {(curve: Curve, classes: Record<string, boolean>, label?: string) => SVGGElement} */
function drawArrow({ path, tip, labelAt }, classes, label = "") {
  const arrow = svg("g", { class: classList(classes) }, svg("path", { class: "editor-halo", d: path }), svg("path", { d: path }), svg("polygon", { points: tip }));
  if (label) arrow.append(svg("text", { x: labelAt.x, y: labelAt.y }, label));
  return arrow;
}

/** @type {(state: State, scene: Scene) => SVGGElement} */
function drawState(state, { selection, pull, step }) {
  const { x, y } = radiusOf(state);
  /** @type {(name: string, more: number) => SVGEllipseElement} */
  const ring = (name, more) => svg("ellipse", { class: `editor-${name}`, rx: x + more, ry: y + more });
  const isSelected = pull ? pull.to === state.id : selection?.from === state.id && selection.to === null;
  const isCurrent = step?.states.has(state.id) ?? false;
  const classes = classList({ state: true, selected: isSelected, current: isCurrent });
  const group = svg("g", { class: classes, transform: `translate(${state.x} ${state.y})`, "data-name": state.name });
  group.append(svg("title", {}, state.name), ring("halo", 6), ring("body", 0));
  if (state.accepts) group.append(ring("accepting", -4));
  group.append(svg("text", {}, drawnName(state)));
  return group;
}

/**
 * Returns the arrows to draw, with the one that is being pulled or that has no symbol yet.
 * @param {Scene} scene
 * @returns {Link[]}
 */
function linksOf({ machine, rules, selection, pull }) {
  const links = machine.arrows.map(({ from, to, reads }) => ({ from, to, label: shorten(labelOf(rules, reads), longestLabel) }));
  const coming = pull ?? selection;
  if (coming && coming.to !== null && readsOf(machine, coming.from, coming.to).length === 0) links.push({ from: coming.from, to: coming.to, label: "?" });
  return links;
}

export class Canvas {
  constructor() {
    this.picture = svg("svg", { class: "editor-picture", role: "img" });
    this.element = html("div", { class: "editor-canvas", tabindex: 0, role: "group", "aria-label": "Drawing" }, this.picture);
    /** @type {State[]} */
    this.states = [];
    /** @type {Map<Link, Curve>} */
    this.curves = new Map();
  }

  /** @param {Scene} scene @returns {void} */
  draw(scene) {
    const { machine, pull, step } = scene;
    const { curves, starts } = route(machine.states, linksOf(scene));
    this.states = machine.states;
    this.curves = curves;
    const chosen = pull ?? scene.selection;
    const shapes = starts.map((curve) => drawArrow(curve, { entry: true }));
    for (const [{ from, to, label }, curve] of curves) {
      const selected = chosen?.from === from && chosen.to === to;
      const taken = step?.arrows.some((arrow) => arrow.from === from && arrow.to === to) ?? false;
      shapes.push(drawArrow(curve, { arrow: true, selected, taken, unfinished: readsOf(machine, from, to).length === 0 }, label));
    }
    shapes.push(...machine.states.map((state) => drawState(state, scene)));
    const source = pull && stateOf(machine, pull.from);
    if (source && pull.to === null) shapes.push(drawArrow(looseArrow(source, pull.at), { arrow: true, unfinished: true }));
    this.picture.replaceChildren(...shapes);
    this.picture.setAttribute("aria-label", `${count(machine.states.length, "state")} and ${count(machine.arrows.length, "arrow")}. The transition table lists them.`);
    this.resize();
  }

  /** Makes the picture large enough for all that is drawn. The style sheet makes it fill the canvas. @returns {void} */
  resize() {
    const corners = this.states.map((state) => ({ x: state.x + radiusOf(state).x, y: state.y + roomBelow }));
    for (const [{ label }, { points, labelAt }] of this.curves) corners.push(...points, { x: labelAt.x + widthOf(label) / 2, y: labelAt.y + 8 });
    /** @type {(axis: "x" | "y") => number} */
    const extent = (axis) => Math.ceil(corners.reduce((most, corner) => Math.max(most, corner[axis]), 0)) + 8;
    setAttributes(this.picture, { width: extent("x"), height: extent("y") });
  }

  /** Scrolls the canvas, but not the page, until a state is in sight. @param {State} state @returns {void} */
  reveal({ x, y }) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    if (x < scrollLeft || x > scrollLeft + clientWidth) this.element.scrollLeft = x - clientWidth / 2;
    if (y < scrollTop || y > scrollTop + clientHeight) this.element.scrollTop = y - clientHeight / 2;
  }

  /** @param {MouseEvent} event @returns {Point} */
  pointOf(event) {
    const { left, top } = this.picture.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {Point} point @param {number} slack @returns {State | undefined} the nearest state that the point is on */
  stateAt(point, slack = 6) {
    return this.states.filter((state) => covers(state, point, slack)).sort((a, b) => distance(a, point) - distance(b, point))[0];
  }

  /** @param {Point} point @param {number} reach @returns {Link | undefined} the nearest arrow within reach */
  arrowAt(point, reach) {
    let nearest;
    for (const [link, { points, labelAt }] of this.curves) {
      const toLabel = Math.hypot(Math.max(0, Math.abs(point.x - labelAt.x) - widthOf(link.label) / 2), point.y - labelAt.y);
      const gap = Math.min(toLabel, ...points.map((other) => distance(point, other)));
      if (gap < reach) [nearest, reach] = [link, gap];
    }
    return nearest;
  }
}
