// The main module. Each change is drawn coarsely at once, and then finely, for a few milliseconds in each frame.

import { FlatCamera, GlobeCamera, zoom } from "./camera.js";
import { describe } from "./details.js";
import { Diagram } from "./diagram.js";
import { listen } from "./gestures.js";
import { Overlay } from "./overlay.js";
import { Raster } from "./raster.js";
import { Space } from "./space.js";

/** @import { Vector } from "./space.js" */

const SLICE_MILLISECONDS = 9;
const COARSE_PIXELS = 70_000;

/** @type {<T extends HTMLElement>(id: string, type: new () => T) => T} */
function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has lost its element ${id}`);
  }
  return found;
}

const stage = find("stage", HTMLElement);
const cellCanvas = find("cells", HTMLCanvasElement);
const markCanvas = find("marks", HTMLCanvasElement);
const details = find("details", HTMLElement);
const slider = find("order", HTMLInputElement);
const showsSites = find("sites", HTMLInputElement);
const showsMosaic = find("mosaic", HTMLInputElement);
const orders = [...document.querySelectorAll("script[data-order]")];
const firstOrder = Number(orders[0].getAttribute("data-order"));
const space = new Space(JSON.parse(find("site-data", HTMLScriptElement).text));

const newCamera = () => new (space.isFlat ? FlatCamera : GlobeCamera)(space, stage.clientWidth, stage.clientHeight);
const newRasters = () => {
  const [width, height] = [stage.clientWidth, stage.clientHeight];
  const pixelSizes = [Math.max(1, Math.sqrt((width * height) / COARSE_PIXELS)), 1 / devicePixelRatio];
  return pixelSizes.map((pixelSize) => new Raster(width, height, pixelSize));
};
/** @param {number} order */
function load(order) {
  const loaded = new Diagram(space, JSON.parse(orders[order - firstOrder].textContent ?? ""));
  find("order-value", HTMLElement).textContent = String(order);
  find("count", HTMLElement).textContent = `Order ${order}: ${loaded.count.toLocaleString("en")} cells.`;
  return loaded;
}

let diagram = load(firstOrder);
let camera = newCamera();
let rasters = newRasters();
let shown = rasters[0];
/** @type {Iterator<void> | null} */
let drawing = null;
let waitsForFrame = false;
/** @type {[number, number] | null} */
let pointer = null;
/** The point that a click has pinned. It stays selected when the order changes. @type {Vector | null} */
let held = null;

function* draw() {
  if (diagram.order !== slider.valueAsNumber) {
    diagram = load(slider.valueAsNumber);
  }
  for (const raster of rasters) {
    for (const _row of raster.paint(diagram, camera)) {
      if (raster !== rasters[0]) {
        yield;
      }
    }
    shown = raster;
    const overlay = new Overlay(cellCanvas, camera);
    overlay.blit(raster, raster.canvas, 0);
    overlay.guides(space);
    mark();
    yield* showsMosaic.checked ? overlay.mosaic(diagram) : [];
    yield* showsSites.checked ? overlay.sites(space) : [];
  }
}

function frame() {
  const end = performance.now() + SLICE_MILLISECONDS;
  waitsForFrame = false;
  while (drawing && performance.now() < end) {
    drawing = drawing.next().done ? null : drawing;
  }
  scheduleFrame();
}

function scheduleFrame() {
  stage.setAttribute("aria-busy", String(drawing !== null));
  if (drawing && !waitsForFrame) {
    waitsForFrame = true;
    requestAnimationFrame(frame);
  }
}

function redraw() {
  drawing = draw();
  scheduleFrame();
}

/** @param {[number, number] | null} position */
function pointAt(position) {
  /** @type {Vector} */
  const point = [0.5, 0.5, 0.5];
  return position && diagram.count > 0 && camera.unproject(...position, point) ? point : null;
}

function mark() {
  const point = held ?? pointAt(pointer);
  const overlay = new Overlay(markCanvas, camera);
  details.hidden = point === null;
  details.classList.toggle("held", held !== null);
  if (point) {
    const cell = diagram.walk(diagram.anyCell, point);
    const light = shown.highlight(cell);
    overlay.blit(shown, light.canvas, light.top);
    overlay.mark(space, diagram.sitesOf(cell));
    details.replaceChildren(...describe(diagram, cell));
  }
}

document.title = space.data.title;
find("title", HTMLElement).textContent = space.data.title;
find("orders", HTMLElement).hidden = orders.length === 1;
find("turn", HTMLElement).hidden = space.isFlat;
Object.assign(slider, { min: firstOrder, max: firstOrder + orders.length - 1, value: firstOrder });
for (const control of [slider, showsSites, showsMosaic]) {
  control.addEventListener("input", redraw);
}
find("reset", HTMLElement).addEventListener("click", () => {
  camera = newCamera();
  redraw();
});
find("turn", HTMLElement).addEventListener("click", () => {
  if (camera instanceof GlobeCamera) {
    camera.turnOver();
    redraw();
  }
});
listen(markCanvas, {
  drag(dx, dy) {
    camera.drag(dx, dy);
    redraw();
  },
  zoom(x, y, factor) {
    zoom(camera, x, y, factor);
    redraw();
  },
  hover(position) {
    pointer = position;
    if (!held) {
      mark();
    }
  },
  click(position) {
    held = held ? null : pointAt(position);
    mark();
  },
});
new ResizeObserver(() => {
  for (const canvas of [cellCanvas, markCanvas]) {
    canvas.width = stage.clientWidth * devicePixelRatio;
    canvas.height = stage.clientHeight * devicePixelRatio;
  }
  rasters = newRasters();
  redraw();
}).observe(stage);
