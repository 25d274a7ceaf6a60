package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;

import java.util.List;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;
import org.chordale.internal.triangulation.HullSurface;

/**
 * Joins the orbits of all sites into a surface. Each triangle lies on three orbits, and is written by its lowest site.
 * Each pair of twins is joined by the lower of its two sites.
 */
final class OrbitJoiner {
    private final List<List<Orbit>> orbits;
    private final Workers workers;

    /** For each site, where its fresh and its old triangles start, counted in triangles. */
    private final long[][] starts;

    /** For each site, the triangles that it writes, by their other two corners. */
    private final PairTable[] triangles;

    private int[] links = {};

    OrbitJoiner(List<List<Orbit>> orbits, Workers workers) {
        this.orbits = orbits;
        this.workers = workers;
        this.starts = new long[2][orbits.size() + 1];
        this.triangles = new PairTable[orbits.size()];
    }

    /** The fresh triangles start the array, and the old ones its second half, which has at least {@code room} ints. */
    HullSurface toSurface(long room, BuildMonitor monitor) {
        workers.forEach(orbits.size(), this::count);
        for (int site = 0; site < orbits.size(); site++) {
            starts[0][site + 1] += starts[0][site];
            starts[1][site + 1] += starts[1][site];
        }
        long fresh = SIZE * starts[0][orbits.size()];
        long old = SIZE * starts[1][orbits.size()];
        long half = Math.max(room, Math.max(fresh, old));
        OrderRaiser.reserve(half / SIZE, monitor);
        links = new int[(int) (2 * half)];
        workers.forEach(orbits.size(), this::write);
        workers.forEach(orbits.size(), site -> orbits.get(site).forEach(this::join));
        return new HullSurface(links, 0, (int) fresh, (int) half, (int) (half + old));
    }

    private static boolean isFirst(Orbit orbit, int step) {
        return orbit.site() < Math.min(orbit.partner(step), orbit.partner(orbit.before(step)));
    }

    private void count(int site) {
        for (Orbit orbit : orbits.get(site)) {
            for (int step = 0; step < orbit.length(); step++) {
                starts[orbit.steps()[step] & 1][site + 1] += isFirst(orbit, step) ? 1 : 0;
            }
        }
    }

    private void write(int site) {
        int[] offsets = {(int) (SIZE * starts[0][site]), (int) (SIZE * starts[1][site]) + links.length / 2};
        PairTable table =
                new PairTable((int) (starts[0][site + 1] - starts[0][site] + starts[1][site + 1] - starts[1][site]));
        for (Orbit orbit : orbits.get(site)) {
            for (int step = 0; step < orbit.length(); step++) {
                if (isFirst(orbit, step)) {
                    int kind = orbit.steps()[step] & 1;
                    HalfEdges.setSites(links, offsets[kind], site, orbit.second(step), orbit.third(step));
                    table.put(orbit.second(step), orbit.third(step), offsets[kind]);
                    offsets[kind] += SIZE;
                }
            }
        }
        triangles[site] = table;
    }

    private void join(Orbit orbit) {
        for (int step = 0, corner = -1; step < orbit.length(); step++) {
            int before = orbit.before(step);
            if (orbit.partner(before) < orbit.site()) {
                corner = -1;
                continue;
            }
            int last = corner >= 0 ? corner : cornerOf(orbit, before);
            corner = cornerOf(orbit, step);
            HalfEdges.join(
                    links,
                    orbit.isOld(before) ? last : HalfEdges.previous(last),
                    orbit.isOld(step) ? HalfEdges.previous(corner) : corner);
        }
    }

    /** The corner at which the orbit's site stands in one of its triangles. */
    private int cornerOf(Orbit orbit, int step) {
        int a = orbit.site();
        int b = orbit.second(step);
        int c = orbit.third(step);
        return a < b && a < c
                ? triangles[a].get(b, c)
                : b < c ? triangles[b].get(c, a) + 2 : triangles[c].get(a, b) + 1;
    }
}
