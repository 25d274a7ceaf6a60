// The diagram of one order. It has no polygons: each pixel finds its cell by a walk from the cell of the pixel before,
// so the cost of a frame hardly depends on the number of cells, and edges are sharp at any zoom.

import { combine, unit } from "./space.js";

/** @import { Space, Vector } from "./space.js" */
/**
 * @typedef {object} OrderData
 * @property {number} order
 * @property {string} colors One digit for each cell: its index in the palette.
 * @property {number[]} cells For each cell its sites, the number of its neighbors, and those neighbors.
 * @property {(number | null)[]} rows For each row of the table, its cell and its area.
 */

/** A walk is cut off after this many steps, since rounding could send it in circles. */
const MAX_STEPS = 1 << 20;

export class Diagram {
  /** @param {Space} space @param {OrderData} data */
  constructor(space, data) {
    const count = data.colors.length;
    this.space = space;
    this.order = data.order;
    this.count = count;
    this.colors = Uint8Array.from(data.colors, Number);
    this.members = new Int32Array(count * data.order);
    this.firstEdge = new Int32Array(count + 1);
    this.neighbors = new Int32Array(data.cells.length - count * (data.order + 1));
    this.normals = new Float64Array(3 * this.neighbors.length);
    this.rows = new Int32Array(count).fill(-1);
    this.areas = new Float64Array(count);
    /** About how wide each cell is, or infinite if that is not known. */
    this.widths = new Float32Array(count).fill(Number.POSITIVE_INFINITY);
    /** After a walk: the nearest edge, and the dot product of the point with its normal. */
    this.nearestEdge = 0;
    this.clearance = 0;
    this.unpack(data);
    this.findNormals();
    const firstWithEdges = this.firstEdge.findIndex((edge) => edge > 0) - 1;
    /** A cell that is not empty. */
    this.anyCell =
      firstWithEdges >= 0
        ? firstWithEdges
        : Math.max(
            0,
            this.areas.findIndex((area) => area > 0),
          );
  }

  /** @param {OrderData} data */
  unpack(data) {
    for (let cell = 0, at = 0, edge = 0; cell < this.count; cell++) {
      for (let i = 0; i < this.order; i++) {
        this.members[cell * this.order + i] = data.cells[at++];
      }
      for (let left = data.cells[at++]; left > 0; left--) {
        this.neighbors[edge++] = data.cells[at++];
      }
      this.firstEdge[cell + 1] = edge;
    }
    for (let row = 0; 2 * row < data.rows.length; row++) {
      const cell = data.rows[2 * row] ?? 0;
      this.rows[cell] = row;
      this.areas[cell] = data.rows[2 * row + 1] ?? Number.POSITIVE_INFINITY;
      this.widths[cell] = Math.sqrt(this.areas[cell]) / this.space.scale || Number.POSITIVE_INFINITY;
    }
  }

  findNormals() {
    for (let cell = 0; cell < this.count; cell++) {
      for (let edge = this.firstEdge[cell]; edge < this.firstEdge[cell + 1]; edge++) {
        const other = this.neighbors[edge];
        const normal = this.space.bisector(this.firstOnlyIn(cell, other), this.firstOnlyIn(other, cell));
        for (let axis = 0; axis < 3; axis++) {
          this.normals[3 * edge + axis] = normal[axis];
        }
      }
    }
  }

  /** A site that one cell has and another lacks. @type {(cell: number, other: number) => number} */
  firstOnlyIn(cell, other) {
    const end = (other + 1) * this.order;
    let mine = cell * this.order;
    for (let theirs = other * this.order; theirs < end && this.members[theirs] <= this.members[mine]; theirs++) {
      mine += this.members[theirs] === this.members[mine] ? 1 : 0;
    }
    return this.members[mine];
  }

  /** @param {number} cell */
  sitesOf(cell) {
    return Array.from(this.members.subarray(cell * this.order, (cell + 1) * this.order));
  }

  /** The cell's vertex in the mosaic: the mean of its sites. @param {number} cell */
  meanOf(cell) {
    /** @type {Vector} */
    let sum = [0, 0, 0];
    for (let i = cell * this.order; i < (cell + 1) * this.order; i++) {
      sum = combine(sum, 1, this.space.points[this.members[i]], 1 / this.order);
    }
    return this.space.isFlat ? sum : unit(sum);
  }

  /**
   * Finds the cell of a point. From a start cell, it crosses the edge that the point is farthest beyond, until there is
   * none.
   * @type {(start: number, point: Vector) => number}
   */
  walk(start, point) {
    const { normals, firstEdge } = this;
    let cell = start;
    for (let steps = 0; ; steps++) {
      let least = Number.POSITIVE_INFINITY;
      let nearest = 0;
      for (let edge = firstEdge[cell], end = firstEdge[cell + 1]; edge < end; edge++) {
        const value =
          normals[3 * edge] * point[0] + normals[3 * edge + 1] * point[1] + normals[3 * edge + 2] * point[2];
        if (value < least) {
          least = value;
          nearest = edge;
        }
      }
      if (least >= -1e-15 || steps === MAX_STEPS) {
        this.nearestEdge = nearest;
        this.clearance = least;
        return cell;
      }
      cell = this.neighbors[nearest];
    }
  }
}
