// What is drawn over the cells: guides, the mosaic, the sites, and the marks of one cell.

import { combine, DEGREE, unitVector } from "./space.js";

/** @import { Camera } from "./camera.js" */
/** @import { Diagram } from "./diagram.js" */
/** @import { Raster } from "./raster.js" */
/** @import { Space, Vector } from "./space.js" */

const DARK = "#1f2a37";
const ACCENT = "#b3261e";
const BATCH = 500;
const MAX_CIRCLES = 5000;

export class Overlay {
  /** Clears the canvas. @param {HTMLCanvasElement} canvas @param {Camera} camera */
  constructor(canvas, camera) {
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.camera = camera;
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.context.reset();
    this.context.scale(canvas.width / this.width, canvas.height / this.height);
  }

  /** @type {(raster: Raster, picture: OffscreenCanvas, top: number) => void} */
  blit(raster, picture, top) {
    this.context.drawImage(
      picture,
      0,
      top * raster.pixelSize,
      picture.width * raster.pixelSize,
      picture.height * raster.pixelSize,
    );
  }

  /** A point's position on the canvas, or null if it is behind the globe. @param {Vector} point */
  position(point) {
    const [x, y, depth] = this.camera.project(point);
    return depth < 0 ? null : [this.width / 2 + x, this.height / 2 - y];
  }

  /** @param {Vector[]} points */
  trace(points) {
    let joined = false;
    for (const point of points) {
      const at = this.position(point);
      if (at) {
        this.context[joined ? "lineTo" : "moveTo"](at[0], at[1]);
      }
      joined = at !== null;
    }
  }

  /** @type {(color: string, width: number) => void} */
  stroke(color, width) {
    this.context.strokeStyle = color;
    this.context.lineWidth = width;
    this.context.stroke();
    this.context.beginPath();
  }

  /** The graticule of the sphere, or the line at infinity of the two-sided plane. @param {Space} space */
  guides(space) {
    const turn = Array.from({ length: 181 }, (_, i) => 2 * i * DEGREE);
    if (space.isSphere) {
      for (let degrees = -60; degrees <= 90; degrees += 30) {
        this.trace(turn.map((angle) => unitVector(degrees * DEGREE, angle)));
        this.trace(turn.map((angle) => unitVector(angle, degrees * DEGREE)));
      }
      this.stroke("#ffffff90", 0.8);
    } else if (!space.isFlat) {
      this.trace(turn.map((angle) => unitVector(Math.PI / 2, angle)));
      this.stroke(DARK, 3);
    }
  }

  /**
   * The mean distance in pixels between so many evenly spread points.
   * @type {(space: Space, count: number) => number}
   */
  spacing(space, count) {
    return this.camera.scale * Math.sqrt(space.spread / count);
  }

  /** Draws the dual mosaic, and yields after each batch of cells. @param {Diagram} diagram */
  *mosaic(diagram) {
    const width = Math.min(1.4, 0.05 * this.spacing(diagram.space, diagram.count));
    for (let cell = 0; cell < diagram.count; cell++) {
      const mean = diagram.meanOf(cell);
      for (const other of diagram.neighbors.subarray(diagram.firstEdge[cell], diagram.firstEdge[cell + 1])) {
        if (other > cell) {
          this.trace(this.camera.line(mean, diagram.meanOf(other)));
        }
      }
      if ((cell + 1) % BATCH === 0 || cell + 1 === diagram.count) {
        this.stroke(ACCENT, width);
        yield;
      }
    }
  }

  /** Draws the sites, and yields after each batch. @param {Space} space */
  *sites(space) {
    const radius = Math.max(0.3, Math.min(3.5, 0.07 * this.spacing(space, space.count)));
    this.context.fillStyle = DARK;
    for (let site = 0; site < space.count; site++) {
      this.dot(space.points[site], radius);
      if (space.count <= MAX_CIRCLES && space.radius(site) > 0) {
        this.trace(space.circle(site));
        this.stroke(`${DARK}80`, 0.8);
      }
      if ((site + 1) % BATCH === 0) {
        yield;
      }
    }
  }

  /** @type {(point: Vector, radius: number) => void} */
  dot(point, radius) {
    const at = this.position(point);
    if (at && at[0] > -radius && at[1] > -radius && at[0] < this.width + radius && at[1] < this.height + radius) {
      this.context.arc(at[0], at[1], radius, 0, 2 * Math.PI);
      this.context.fill();
      this.context.beginPath();
    }
  }

  /**
   * Highlights some sites. One behind the globe shows through it faintly.
   * @param {Space} space
   * @param {number[]} sites
   */
  mark(space, sites) {
    for (const site of sites) {
      const point = space.points[site];
      const depth = this.camera.project(point)[2];
      const shown = depth < 0 && "out" in this.camera ? combine(point, 1, this.camera.out, -2 * depth) : point;
      this.context.globalAlpha = depth < 0 ? 0.35 : 1;
      this.context.fillStyle = "#fff";
      this.dot(shown, 7.5);
      this.context.fillStyle = ACCENT;
      this.dot(shown, 5.5);
      this.trace(space.circle(site));
      this.stroke(ACCENT, 1.5);
    }
  }
}
