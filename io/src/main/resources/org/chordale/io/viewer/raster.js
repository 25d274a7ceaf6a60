// Rasterizes the cells, and remembers which cell each pixel shows.

import { dot } from "./space.js";

/** @import { Camera } from "./camera.js" */
/** @import { Diagram } from "./diagram.js" */
/** @import { Vector } from "./space.js" */

const INK = [0x1f, 0x2a, 0x37];

export class Raster {
  /**
   * @param {number} width
   * @param {number} height
   * @param {number} pixelSize The size of a raster pixel in CSS pixels.
   */
  constructor(width, height, pixelSize) {
    this.pixelSize = pixelSize;
    this.width = Math.max(1, Math.ceil(width / pixelSize));
    this.height = Math.max(1, Math.ceil(height / pixelSize));
    this.left = -width / 2 + pixelSize / 2;
    this.top = height / 2 - pixelSize / 2;
    this.image = new ImageData(this.width, this.height);
    this.cells = new Int32Array(this.width * this.height);
    this.canvas = new OffscreenCanvas(this.width, this.height);
  }

  /**
   * Paints all pixels, and yields after each row. Rows alternate in direction, so that every walk is short.
   * @param {Diagram} diagram
   * @param {Camera} camera
   */
  *paint(diagram, camera) {
    const palette = diagram.space.data.palette.map((hex) =>
      [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)),
    );
    /** @type {Vector} */
    const point = [0.5, 0.5, 0.5];
    let cell = diagram.anyCell;
    for (let row = 0; row < this.height; row++) {
      cell = this.paintRow(diagram, camera, row, cell, point, palette);
      yield;
    }
    this.canvas.getContext("2d")?.putImageData(this.image, 0, 0);
  }

  /**
   * Returns the last cell, where the next walk starts.
   * @param {Diagram} diagram
   * @param {Camera} camera
   * @param {number} row
   * @param {number} start
   * @param {Vector} point
   * @param {number[][]} palette
   */
  paintRow(diagram, camera, row, start, point, palette) {
    const { space } = diagram;
    const bytes = this.image.data;
    const twoSided = !space.isFlat && !space.isSphere;
    let cell = start;
    for (let step = 0; step < this.width; step++) {
      const column = row % 2 === 0 ? step : this.width - 1 - step;
      const pixel = row * this.width + column;
      if (
        diagram.count === 0 ||
        !camera.unproject(this.left + column * this.pixelSize, this.top - row * this.pixelSize, point)
      ) {
        this.cells[pixel] = -1;
        bytes[4 * pixel + 3] = 0;
        continue;
      }
      cell = diagram.walk(cell, point);
      const away = camera.pixelsToEdge(point, diagram.normals, 3 * diagram.nearestEdge, diagram.clearance);
      const stroke = Math.min(0.55, 0.02 * diagram.widths[cell] * camera.scale) / this.pixelSize;
      let ink = Math.max(0, Math.min(2 * stroke, 1, stroke + 0.5 - away / this.pixelSize)) || 0;
      let opacity = space.fadesOutside && !space.isInBox(point) ? 70 : 255;
      if ("out" in camera) {
        const depth = dot(point, camera.out);
        ink += (1 - ink) * (0.22 * (1 - depth) ** 2 + (twoSided && point[0] < 0 ? 0.2 : 0));
        opacity *= Math.min(1, (depth * depth * camera.scale) / 2 / this.pixelSize);
      }
      const color = palette[diagram.colors[cell]];
      for (let channel = 0; channel < 3; channel++) {
        bytes[4 * pixel + channel] = color[channel] + ink * (INK[channel] - color[channel]);
      }
      bytes[4 * pixel + 3] = opacity;
      this.cells[pixel] = cell;
    }
    return cell;
  }

  /** An image that highlights and outlines one cell, and the raster row at which it starts. @param {number} cell */
  highlight(cell) {
    const [first, last] = [this.cells.indexOf(cell), this.cells.lastIndexOf(cell)];
    const top = Math.max(0, Math.floor(first / this.width));
    const image = new ImageData(this.width, Math.max(1, Math.floor(last / this.width) - top + 1));
    const rim = Math.max(1, Math.round(2 / this.pixelSize));
    for (let pixel = Math.max(0, first); pixel <= last; pixel++) {
      if (this.cells[pixel] === cell) {
        const inner =
          this.cells[pixel - rim] === cell &&
          this.cells[pixel + rim] === cell &&
          this.cells[pixel - rim * this.width] === cell &&
          this.cells[pixel + rim * this.width] === cell;
        const at = 4 * (pixel - top * this.width);
        for (let channel = 0; channel < 3; channel++) {
          image.data[at + channel] = inner ? 255 : INK[channel];
        }
        image.data[at + 3] = inner ? 150 : 255;
      }
    }
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return { canvas, top };
  }
}
