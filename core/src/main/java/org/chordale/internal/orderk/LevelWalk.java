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
 * Finds the surface of a high order directly, without the orders below it. Its triangles are the planes through three
 * sites that have k - 1 or k - 2 sites beyond them, and those through one site form {@link Orbit}s. A site on the hull
 * has one, since the directions in which it is among the first k are star-shaped; a hidden site has any number.
 * Each orbit names triangles of other sites, so one triangle leads to all, wave after wave, and the orbits of a wave are independent.
 *
 * <p>A step looks at the band of the {@link OrbitCandidates}, which for evenly spread sites has about 4 √k of them. Where
 * many sites are almost on one line or circle it has far more, or needs exact predicates. So the walk counts its work, in a way that no thread
 * affects, and gives up when it falls behind what the steps from order to order would take.
 */
final class LevelWalk {
    /** The work between two checks doubles up to so many sites. */
    private static final int MOST_IN_BATCH = 512;

    /** The outermost sites come first and cost the most, so the walk may be behind by this share of all that it may take. */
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

    /** For each site, triangles of it that may be on no known orbit: the other two corners, and 1 for an old one. */
    private final List<IntList> leads = new ArrayList<>();

    private final IntList wave = new IntList();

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
            leads.add(new IntList(0));
        }
        findFirstTriangle(hull, order);
    }

    static boolean isPossible(LiftedSites lift, int order) {
        return order > 1 && order + 2 <= lift.size() && lift.directionsFrom(0, 1, 2) != null;
    }

    /** Returns whether it found all orbits, without taking more than so much work for a step. */
    boolean run(double workPerStep, Workers workers, BuildMonitor monitor) {
        for (int batch = 2; !wave.isEmpty(); ) {
            int[] sites = wave.toSortedSet();
            wave.clear();
            for (int from = 0; from < sites.length; from += batch, batch = Math.min(MOST_IN_BATCH, 2 * batch)) {
                follow(Arrays.copyOfRange(sites, from, Math.min(sites.length, from + batch)), workers, monitor);
                if (work > workPerStep * (steps + CREDIT * expectedSteps)) {
                    return false;
                }
                OrderRaiser.admit(steps / 6, monitor);
            }
        }
        return true;
    }

    /** After a run to the end. Either kind of triangle gets at least {@code room} ints. */
    HullSurface surface(long room, Workers workers, BuildMonitor monitor) {
        return new OrbitJoiner(orbits, workers).sew(room, monitor);
    }

    private void follow(int[] sites, Workers workers, BuildMonitor monitor) {
        int[] known = Arrays.stream(sites).map(site -> orbits.get(site).size()).toArray();
        workers.forEach(sites.length, i -> {
            monitor.report("walking the order", Math.min(steps, expectedSteps), expectedSteps);
            OrbitTracer spare = idle.poll();
            OrbitTracer tracer = spare != null ? spare : new OrbitTracer(lift, graph, hiddenSites);
            follow(sites[i], tracer);
            idle.add(tracer);
        });
        for (int i = 0; i < sites.length; i++) {
            List<Orbit> all = orbits.get(sites[i]);
            for (Orbit orbit : all.subList(known[i], all.size())) {
                spread(orbit);
                steps += orbit.length();
                work += orbit.work();
            }
        }
    }

    /** A plane that turns about an edge of the hull passes all other sites, one by one. */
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
        lead(a, b, last, false);
    }

    private void lead(int site, int second, int third, boolean old) {
        IntList ofSite = leads.get(site);
        if (ofSite.isEmpty()) {
            wave.add(site);
        }
        ofSite.add(second);
        ofSite.add(third);
        ofSite.add(old ? 1 : 0);
    }

    private void spread(Orbit orbit) {
        for (int step = 0; step < orbit.length(); step++) {
            int partner = orbit.partner(step);
            if (hidden[partner]
                    || (orbits.get(partner).isEmpty() && leads.get(partner).isEmpty())) {
                int previous = orbit.partner(orbit.before(step));
                boolean old = orbit.isOld(step);
                lead(partner, old ? previous : orbit.site(), old ? orbit.site() : previous, old);
            }
        }
    }

    private void follow(int site, OrbitTracer tracer) {
        IntList open = leads.set(site, new IntList(0));
        List<Orbit> known = orbits.get(site);
        PairTable seen = new PairTable(known.stream().mapToInt(Orbit::length).sum());
        for (int at = 0, entered = 0; at < open.size(); at += 3) {
            for (; entered < known.size(); entered++) {
                Orbit orbit = known.get(entered);
                for (int step = 0; step < orbit.length(); step++) {
                    seen.put(orbit.second(step), orbit.third(step), 0);
                }
            }
            if (seen.get(open.get(at), open.get(at + 1)) < 0) {
                known.add(tracer.trace(site, open.get(at), open.get(at + 1), open.get(at + 2) == 1));
            }
        }
    }
}
