// Ties the page together. Each change is drawn coarsely at once, and then finely, a slice of time in each frame.

import { FlatCamera, GlobeCamera, zoom } from "./camera.js";
import { describe } from "./details.js";
import { listen } from "./gestures.js";
import { Layer } from "./layer.js";
import { Pen } from "./pen.js";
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
  const pitches = [Math.max(1, Math.sqrt((width * height) / COARSE_PIXELS)), 1 / devicePixelRatio];
  return pitches.map((pitch) => new Raster(width, height, pitch));
};
/** @param {number} order */
function load(order) {
  const loaded = new Layer(space, JSON.parse(orders[order - firstOrder].textContent ?? ""));
  find("order-value", HTMLElement).textContent = String(order);
  find("count", HTMLElement).textContent = `Order ${order}: ${loaded.count.toLocaleString("en")} cells.`;
  return loaded;
}

let layer = load(firstOrder);
let camera = newCamera();
let rasters = newRasters();
let shown = rasters[0];
/** @type {Iterator<void> | null} */
let drawing = null;
let waitsForFrame = false;
/** @type {[number, number] | null} */
let pointer = null;
/** The point that a click holds, which stays put when the order changes. @type {Vector | null} */
let held = null;

function* draw() {
  if (layer.order !== slider.valueAsNumber) {
    layer = load(slider.valueAsNumber);
  }
  for (const raster of rasters) {
    for (const _row of raster.paint(layer, camera)) {
      if (raster !== rasters[0]) {
        yield;
      }
    }
    shown = raster;
    const pen = new Pen(cellCanvas, camera);
    pen.blit(raster, raster.canvas, 0);
    pen.guides(space);
    mark();
    yield* showsMosaic.checked ? pen.mosaic(layer) : [];
    yield* showsSites.checked ? pen.sites(space) : [];
  }
}

function frame() {
  const end = performance.now() + SLICE_MILLISECONDS;
  waitsForFrame = false;
  while (drawing && performance.now() < end) {
    drawing = drawing.next().done ? null : drawing;
  }
  carryOn();
}

function carryOn() {
  stage.setAttribute("aria-busy", String(drawing !== null));
  if (drawing && !waitsForFrame) {
    waitsForFrame = true;
    requestAnimationFrame(frame);
  }
}

function redraw() {
  drawing = draw();
  carryOn();
}

/** @param {[number, number] | null} place */
function pointAt(place) {
  /** @type {Vector} */
  const point = [0.5, 0.5, 0.5];
  return place && layer.count > 0 && camera.look(...place, point) ? point : null;
}

function mark() {
  const point = held ?? pointAt(pointer);
  const pen = new Pen(markCanvas, camera);
  details.hidden = point === null;
  details.classList.toggle("held", held !== null);
  if (point) {
    const cell = layer.walk(layer.anyCell, point);
    const light = shown.spotlight(cell);
    pen.blit(shown, light.canvas, light.top);
    pen.mark(space, layer.sitesOf(cell));
    details.replaceChildren(...describe(layer, cell));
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
  hover(place) {
    pointer = place;
    if (!held) {
      mark();
    }
  },
  click(place) {
    held = held ? null : pointAt(place);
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
