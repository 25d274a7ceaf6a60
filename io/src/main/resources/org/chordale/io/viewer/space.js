// The sites and their geometry. A point of any space is a vector of three numbers: (x, y, 1) in the plane, scaled to
// the box; a unit vector on the sphere; and (w, x, y) in the two-sided plane, which is shown as a globe whose near half
// is the front. A point is on the bisector of two sites if its dot product with the bisector's normal is zero.

/** @typedef {[number, number, number]} Vector */
/**
 * @typedef {object} SiteData
 * @property {string} title
 * @property {"plane" | "sphere" | "two-sided"} space
 * @property {boolean} farthest
 * @property {[number, number, number, number]} box
 * @property {number[]} coordinates
 * @property {number[]} radii Square roots of the weights, with the weights' signs; empty without weights.
 * @property {number[]} back The sites on the back.
 * @property {string[]} palette
 * @property {{name: string, values: string[]}[]} columns
 */

export const DEGREE = Math.PI / 180;
const EARTH_RADIUS = 6371008.8;
const CIRCLE_STEPS = 72;

/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, s: number, b: Vector, t: number) => Vector} */
export const combine = (a, s, b, t) => [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];

/** @type {(a: Vector) => Vector} */
export const unit = (a) => combine(a, 1 / (Math.hypot(...a) || 1), a, 0);

/** @type {(longitude: number, latitude: number) => Vector} */
export const unitVector = (longitude, latitude) => [
  Math.cos(latitude) * Math.cos(longitude),
  Math.cos(latitude) * Math.sin(longitude),
  Math.sin(latitude),
];

/**
 * The mean direction of some unit vectors, and the longest chord from there to one of them.
 * @param {Vector[]} points
 */
export function boundingCap(points) {
  const middle = unit(points.reduce((sum, point) => combine(sum, 1, point, 1), [1e-18, 0, 0]));
  return {
    middle,
    reach: points.reduce((most, point) => Math.max(most, Math.hypot(...combine(point, 1, middle, -1))), 0),
  };
}

export class Space {
  /** @param {SiteData} data */
  constructor(data) {
    const [west, south, east, north] = data.box;
    this.data = data;
    this.count = data.coordinates.length / 2;
    this.isFlat = data.space === "plane";
    this.isSphere = data.space === "sphere";
    this.sides = new Int8Array(this.count).fill(1);
    for (const site of data.back) {
      this.sides[site] = -1;
    }
    this.centerX = west / 2 + east / 2;
    this.centerY = south / 2 + north / 2;
    /** The length in the user's units that is scaled to 1. */
    this.scale = this.isSphere ? EARTH_RADIUS : Math.max(east / 2 - west / 2, north / 2 - south / 2);
    this.halfWidth = (east / 2 - west / 2) / this.scale;
    this.halfHeight = (north / 2 - south / 2) / this.scale;
    this.fadesOutside = this.isFlat || (this.isSphere && (east - west < 360 || north - south < 180));
    this.points = Array.from({ length: this.count }, (_, site) => this.pointAt(site, 0, 0));
    /** About the area that the sites are spread over. */
    this.spread = this.isSphere ? 4 * boundingCap(this.points).reach ** 2 || 4 : 4;
  }

  /** @type {(site: number, axis: number) => number} */
  coordinate(site, axis) {
    return this.data.coordinates[2 * site + axis];
  }

  /** @param {number} site */
  radius(site) {
    return (this.data.radii[site] ?? 0) / this.scale;
  }

  /**
   * The point at a distance from a site, along a bearing.
   * @type {(site: number, distance: number, bearing: number) => Vector}
   */
  pointAt(site, distance, bearing) {
    const [x, y] = [this.coordinate(site, 0), this.coordinate(site, 1)];
    if (this.isSphere) {
      const east = unitVector((x + 90) * DEGREE, 0);
      const away = combine(east, Math.cos(bearing), unitVector(x * DEGREE, (y + 90) * DEGREE), Math.sin(bearing));
      return combine(unitVector(x * DEGREE, y * DEGREE), Math.cos(distance), away, Math.sin(distance));
    }
    const u = (x - this.centerX) / this.scale + distance * Math.cos(bearing);
    const v = (y - this.centerY) / this.scale + distance * Math.sin(bearing);
    const side = this.sides[site];
    return this.isFlat ? [u, v, 1] : unit([side, side * u, side * v]);
  }

  /** @param {number} site */
  circle(site) {
    const length = this.radius(site) > 0 ? CIRCLE_STEPS + 1 : 0;
    return Array.from({ length }, (_, i) => this.pointAt(site, this.radius(site), (2 * Math.PI * i) / CIRCLE_STEPS));
  }

  /**
   * The normal of two sites' bisector. It points into the cell of the first, and is scaled to give distances.
   * It is computed from the differences of their coordinates, which stay accurate however close the sites are.
   * @type {(a: number, b: number) => Vector}
   */
  bisector(a, b) {
    const bisector = this.isSphere ? this.sphericalBisector(a, b) : this.planarBisector(a, b);
    const length = Math.sqrt(
      bisector[0] * bisector[0] + bisector[1] * bisector[1] + (this.isFlat ? 0 : bisector[2] * bisector[2]),
    );
    return combine(bisector, (this.data.farthest ? -1 : 1) / length, bisector, 0);
  }

  /** @type {(a: number, b: number) => Vector} */
  planarBisector(a, b) {
    const side = this.sides[a];
    if (side !== this.sides[b]) {
      return [side, 0, 0];
    }
    const dx = (this.coordinate(a, 0) - this.coordinate(b, 0)) / this.scale;
    const dy = (this.coordinate(a, 1) - this.coordinate(b, 1)) / this.scale;
    const x = (this.coordinate(a, 0) - this.centerX) / this.scale - dx / 2;
    const y = (this.coordinate(a, 1) - this.centerY) / this.scale - dy / 2;
    const [r, s] = [this.radius(a), this.radius(b)];
    const offset = (r * Math.abs(r) - s * Math.abs(s)) / 2 - dx * x - dy * y;
    return this.isFlat ? [dx, dy, offset] : [side * offset, side * dx, side * dy];
  }

  /** @type {(a: number, b: number) => Vector} */
  sphericalBisector(a, b) {
    const halfTurn = (this.coordinate(a, 0) - this.coordinate(b, 0)) * (DEGREE / 2);
    const halfRise = (this.coordinate(a, 1) - this.coordinate(b, 1)) * (DEGREE / 2);
    const longitude = this.coordinate(b, 0) * DEGREE + halfTurn;
    const latitude = this.coordinate(b, 1) * DEGREE + halfRise;
    const out = -2 * Math.sin(latitude) * Math.sin(halfRise) * Math.cos(halfTurn);
    const along = 2 * Math.cos(latitude) * Math.cos(halfRise) * Math.sin(halfTurn);
    const [cosine, sine] = [Math.cos(longitude), Math.sin(longitude)];
    /** @type {Vector} */
    const bisector = [
      out * cosine - along * sine,
      out * sine + along * cosine,
      2 * Math.cos(latitude) * Math.sin(halfRise),
    ];
    return combine(bisector, 1 + this.excess(a), this.points[b], this.excess(a) - this.excess(b));
  }

  /**
   * A weighted site on the sphere is a vector of length 1 / cos(radius). This is that length minus 1.
   * @param {number} site
   */
  excess(site) {
    const r = this.radius(site);
    return r < 0 ? (-2 * Math.sinh(r / 2) ** 2) / Math.cosh(r) : (2 * Math.sin(r / 2) ** 2) / Math.cos(r);
  }

  /** @param {Vector} point */
  isInBox(point) {
    if (this.isFlat) {
      return Math.abs(point[0]) <= this.halfWidth && Math.abs(point[1]) <= this.halfHeight;
    }
    const [west, south, east, north] = this.data.box;
    const beyondWest = Math.atan2(point[1], point[0]) / DEGREE - west;
    const latitude = Math.asin(point[2]) / DEGREE;
    return latitude >= south && latitude <= north && beyondWest - 360 * Math.floor(beyondWest / 360) <= east - west;
  }
}
