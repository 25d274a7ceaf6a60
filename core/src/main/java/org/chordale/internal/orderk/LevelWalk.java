package org.chordale.internal.orderk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HullSurface;

/**
 * Finds the surface of a high order k directly, without the orders below it. Its triangles are the triples of sites
 * that are in conflict with k - 1 sites (fresh) or with k - 2 (old), and those that have one site form {@link Orbit}s.
 * A site on the hull has one orbit, since the region in which it is among the first k is star-shaped; a hidden site has
 * any number. Each orbit shows triangles of other sites, so a breadth-first search from one triangle finds all. The
 * orbits of one round of that search are traced in parallel.
 *
 * <p>A step of an orbit scans the band of the {@link OrbitCandidates}, which for evenly spread sites has about 4 √k of
 * them. Where many sites are almost on one line or circle it has far more, or needs exact predicates. So the walk
 * counts its work, in a way that does not depend on the threads, and gives up when it falls behind what raising the
 * order one at a time would take.
 */
final class LevelWalk {
    /** The work is checked after each batch of sites. The size of a batch doubles up to this. */
    private static final int MOST_IN_BATCH = 512;

    /** The share of its whole budget by which the walk may be behind, since the costliest sites come first. */
    private static final double CREDIT = 0.2;

    private final LiftedSites lift;
    private final CoverGraph graph;
    private final int[] hiddenSites;
    private final Queue<OrbitTracer> idle = new ConcurrentLinkedQueue<>();
    private final long expectedSteps;
    private long steps;
    private long work;
    private final boolean[] hidden;
    private final List<List<Orbit>> orbits = new ArrayList<>();

    /** For each site, triangles that may lie on an orbit not yet traced: the other two sites, and 1 if it is old. */
    private final List<IntList> seeds = new ArrayList<>();

    /** The sites that have seeds, for the next round. */
    private final IntList frontier = new IntList();

    /** Takes the closed hull and the sites that are not on it. */
    LevelWalk(LiftedSites lift, HullSurface hull, int[] hiddenSites, int order) {
        this.graph = CoverGraph.ofClosedHull(lift, hull, hiddenSites);
        this.hiddenSites = hiddenSites;
        this.expectedSteps = 6 * OrderRaiser.mostFreshTriangles(lift.size(), order);
        this.lift = lift;
        this.hidden = new boolean[lift.size()];
        for (int site : hiddenSites) {
            hidden[site] = true;
        }
        for (int site = 0; site < lift.size(); site++) {
            orbits.add(new ArrayList<>(1));
            seeds.add(new IntList(0));
        }
        findFirstTriangle(hull, order);
    }

    static boolean isPossible(LiftedSites lift, int order) {
        return order > 1 && order + 2 <= lift.size() && lift.directionsFrom(0, 1, 2) != null;
    }

    /** Returns true once it has all orbits, or false if a step takes more than the given work on average. */
    boolean run(double workPerStep, Workers workers, BuildMonitor monitor) {
        for (int batch = 2; !frontier.isEmpty(); ) {
            int[] sites = frontier.toSortedSet();
            frontier.clear();
            for (int from = 0; from < sites.length; from += batch, batch = Math.min(MOST_IN_BATCH, 2 * batch)) {
                traceBatch(Arrays.copyOfRange(sites, from, Math.min(sites.length, from + batch)), workers, monitor);
                if (work > workPerStep * (steps + CREDIT * expectedSteps)) {
                    return false;
                }
                OrderRaiser.reserve(steps / 6, monitor);
            }
        }
        return true;
    }

    /** The result of a successful {@link #run}. Each half of its array has at least {@code room} ints. */
    HullSurface surface(long room, Workers workers, BuildMonitor monitor) {
        return new OrbitJoiner(orbits, workers).toSurface(room, monitor);
    }

    private void traceBatch(int[] sites, Workers workers, BuildMonitor monitor) {
        int[] known = Arrays.stream(sites).map(site -> orbits.get(site).size()).toArray();
        workers.forEach(sites.length, i -> {
            monitor.report("walking the order", Math.min(steps, expectedSteps), expectedSteps);
            OrbitTracer spare = idle.poll();
            OrbitTracer tracer = spare != null ? spare : new OrbitTracer(lift, graph, hiddenSites);
            traceOrbitsOf(sites[i], tracer);
            idle.add(tracer);
        });
        for (int i = 0; i < sites.length; i++) {
            List<Orbit> all = orbits.get(sites[i]);
            for (Orbit orbit : all.subList(known[i], all.size())) {
                seedPartners(orbit);
                steps += orbit.length();
                work += orbit.work();
            }
        }
    }

    /** A plane that turns about an edge of the hull passes the other sites one by one, so the k-th gives a triangle. */
    private void findFirstTriangle(HullSurface hull, int order) {
        int a = hull.links()[1];
        int b = hull.links()[0];
        int last = IntStream.range(0, lift.size())
                .filter(site -> site != a && site != b)
                .boxed()
                .sorted((s, t) -> s.equals(t) ? 0 : lift.conflicts(a, b, t, s) ? -1 : 1)
                .skip(order - 1L)
                .findFirst()
                .orElseThrow();
        addSeed(a, b, last, false);
    }

    private void addSeed(int site, int second, int third, boolean old) {
        IntList ofSite = seeds.get(site);
        if (ofSite.isEmpty()) {
            frontier.add(site);
        }
        ofSite.add(second);
        ofSite.add(third);
        ofSite.add(old ? 1 : 0);
    }

    /** Hands an orbit's triangles to those of their other sites that may have an orbit still to be traced. */
    private void seedPartners(Orbit orbit) {
        for (int step = 0; step < orbit.length(); step++) {
            int partner = orbit.partner(step);
            if (hidden[partner]
                    || (orbits.get(partner).isEmpty() && seeds.get(partner).isEmpty())) {
                int previous = orbit.partner(orbit.before(step));
                boolean old = orbit.isOld(step);
                addSeed(partner, old ? previous : orbit.site(), old ? orbit.site() : previous, old);
            }
        }
    }

    /** Traces the orbit of each of a site's seeds that is on none of its known orbits. */
    private void traceOrbitsOf(int site, OrbitTracer tracer) {
        IntList ownSeeds = seeds.set(site, new IntList(0));
        List<Orbit> known = orbits.get(site);
        PairTable seen = new PairTable(known.stream().mapToInt(Orbit::length).sum());
        for (int at = 0, entered = 0; at < ownSeeds.size(); at += 3) {
            for (; entered < known.size(); entered++) {
                Orbit orbit = known.get(entered);
                for (int step = 0; step < orbit.length(); step++) {
                    seen.put(orbit.second(step), orbit.third(step), 0);
                }
            }
            if (seen.get(ownSeeds.get(at), ownSeeds.get(at + 1)) < 0) {
                known.add(tracer.trace(site, ownSeeds.get(at), ownSeeds.get(at + 1), ownSeeds.get(at + 2) == 1));
            }
        }
    }
}
