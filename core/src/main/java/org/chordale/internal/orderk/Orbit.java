package org.chordale.internal.orderk;

/**
 * A cycle of the triangles of one order that have a given site. From each triangle to the next, their plane turns about
 * that site and a second one, the <em>partner</em>, until it meets the next partner. In the diagram, this goes once
 * around a boundary of the region in which the site is among the first k.
 *
 * @param steps for each triangle, twice the partner that the plane meets there, plus one if the triangle is old
 * @param work the cost of tracing it, in units of one scan of a candidate
 */
record Orbit(int site, int[] steps, long work) {
    int length() {
        return steps.length;
    }

    int partner(int step) {
        return steps[step] >> 1;
    }

    boolean isOld(int step) {
        return (steps[step] & 1) != 0;
    }

    /** The site that follows the orbit's own in a triangle, counter-clockwise. */
    int second(int step) {
        return partner(isOld(step) ? step : before(step));
    }

    int third(int step) {
        return partner(isOld(step) ? before(step) : step);
    }

    int before(int step) {
        return (step == 0 ? steps.length : step) - 1;
    }
}
