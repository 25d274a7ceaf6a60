// Cameras map between points of a space and pixels, which are counted from the middle of the stage, with y upwards.

import { boundingCap, combine, DEGREE, dot, unit, unitVector } from "./space.js";

/** @import { Space, Vector } from "./space.js" */

const FILL = 0.48;
const MAX_ZOOM = 1e13;

export class FlatCamera {
  /** @param {Space} space @param {number} width @param {number} height */
  constructor(space, width, height) {
    this.x = 0;
    this.y = 0;
    this.scale = FILL * Math.min(width / space.halfWidth, height / space.halfHeight);
  }

  /**
   * Sets the point to the one under a pixel. Returns false if there is none, as beside the globe.
   * @type {(x: number, y: number, point: Vector) => boolean}
   */
  unproject(x, y, point) {
    point[0] = this.x + x / this.scale;
    point[1] = this.y + y / this.scale;
    point[2] = 1;
    return true;
  }

  /** The pixel of a point, and its depth, which is negative behind the globe. @type {(point: Vector) => Vector} */
  project(point) {
    return [(point[0] - this.x) * this.scale, (point[1] - this.y) * this.scale, 1];
  }

  /**
   * The distance in pixels from a point to an edge, given the point's dot product with the edge's normal.
   * @type {(point: Vector, normals: Float64Array, at: number, value: number) => number}
   */
  pixelsToEdge(_point, _normals, _at, value) {
    return value * this.scale;
  }

  /** @type {(dx: number, dy: number) => void} */
  drag(dx, dy) {
    this.x -= dx / this.scale;
    this.y -= dy / this.scale;
  }

  /** The polyline that draws the shortest path between two points. @type {(from: Vector, to: Vector) => Vector[]} */
  line(from, to) {
    return [from, to];
  }
}

export class GlobeCamera {
  /**
   * Faces the box or the sites, and zooms in if they cover a small part of the sphere.
   * @param {Space} space
   * @param {number} width
   * @param {number} height
   */
  constructor(space, width, height) {
    const [west, south, east, north] = space.data.box;
    const corners = [west, (west + east) / 2, east].flatMap((x) =>
      [south, north].map((y) => unitVector(x * DEGREE, y * DEGREE)),
    );
    const { middle, reach } = boundingCap(space.fadesOutside ? corners : space.points);
    this.longitude = space.isSphere ? Math.atan2(middle[1], middle[0]) : 0.6;
    this.latitude = space.isSphere ? Math.asin(middle[2]) * (reach > 1.5 ? 0.4 : 1) : 0.2;
    this.scale = (FILL * Math.min(width, height)) / (space.isSphere && reach > 1e-10 ? Math.min(1, 1.1 * reach) : 1);
    this.out = this.east = this.north = middle;
    this.aim();
  }

  aim() {
    this.out = unitVector(this.longitude, this.latitude);
    this.east = unitVector(this.longitude + Math.PI / 2, 0);
    this.north = unitVector(this.longitude, this.latitude + Math.PI / 2);
  }

  /** @type {(x: number, y: number, point: Vector) => boolean} */
  unproject(x, y, point) {
    const u = x / this.scale;
    const v = y / this.scale;
    const depth = Math.sqrt(1 - u * u - v * v);
    for (let axis = 0; axis < 3; axis++) {
      point[axis] = u * this.east[axis] + v * this.north[axis] + depth * this.out[axis];
    }
    return depth > 0;
  }

  /** @type {(point: Vector) => Vector} */
  project(point) {
    return [dot(point, this.east) * this.scale, dot(point, this.north) * this.scale, dot(point, this.out)];
  }

  /**
   * The same as in the plane, but distances shrink towards the globe's rim.
   * @type {(point: Vector, normals: Float64Array, at: number, value: number) => number}
   */
  pixelsToEdge(point, normals, at, value) {
    const slant = (normals[at] * this.out[0] + normals[at + 1] * this.out[1] + normals[at + 2] * this.out[2]) ** 2;
    const depth = dot(point, this.out);
    return (value * this.scale * depth) / Math.sqrt(depth * depth + slant);
  }

  /** @type {(dx: number, dy: number) => void} */
  drag(dx, dy) {
    const ring = Math.max(Math.cos(this.latitude), Math.min(1, 200 / this.scale));
    this.longitude -= dx / this.scale / ring;
    this.latitude = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.latitude - dy / this.scale));
    this.aim();
  }

  turnOver() {
    this.longitude += Math.PI;
    this.latitude = -this.latitude;
    this.aim();
  }

  /** @type {(from: Vector, to: Vector) => Vector[]} */
  line(from, to) {
    const chord = combine(from, 1, to, -1);
    if (dot(chord, chord) < 0.002 || dot(chord, chord) > 4 - 1e-12) {
      return [from, to];
    }
    const middle = unit(combine(from, 1, to, 1));
    return [...this.line(from, middle), ...this.line(middle, to).slice(1)];
  }
}

/** @typedef {FlatCamera | GlobeCamera} Camera */

/**
 * Zooms by a factor, and keeps in position what a pixel shows.
 * @type {(camera: Camera, x: number, y: number, factor: number) => void}
 */
export function zoom(camera, x, y, factor) {
  const share = camera instanceof FlatCamera || Math.hypot(x, y) < camera.scale ? 1 : 0;
  const before = camera.scale;
  camera.scale = Math.max(camera instanceof FlatCamera ? 0.01 : 50, Math.min(MAX_ZOOM, before * factor));
  const growth = share * (1 - camera.scale / before);
  camera.drag(growth * x, growth * y);
}
