package org.chordale.internal.orderk;

/**
 * A closed path of the triangles of one order that have a given site. From each to the next, their plane turns about
 * that site and a <em>partner</em>, until it meets the next partner.
 *
 * @param steps for each triangle, the partner that the plane meets there, times two, plus one if the triangle is old
 * @param work what it took to trace, in looks at a site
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

    /** The corner that follows the site in a triangle. */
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
