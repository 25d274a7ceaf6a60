package org.chordale.internal.orderk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.IntList;

/**
 * Traces an {@link Orbit} by gift wrapping. The next site that the plane meets is in conflict already, or is linked in
 * the {@link CoverGraph} to one that is. So when a site comes into conflict, its links join the pool of the
 * {@link OrbitCandidates}. An instance is one thread's scratch space.
 */
final class OrbitTracer {
    // Rough costs, in units of one scan of a site in the band.
    private static final int STEP_WORK = 30;
    private static final int PREDICATE_WORK = 60;
    private static final int POOL_WORK = 15;

    private final LiftedSites lift;
    private final CoverGraph graph;

    /**
     * The hidden sites if the infinite vertex is no site, and else none. The graph has no links from that vertex, so
     * they all join the pool once the plane is in conflict with it.
     */
    private final int[] unlinked;

    private final OrbitCandidates candidates;
    /** The numbers of the sites whose links have joined the pool. */
    private final BitSet expanded = new BitSet();

    private final IntList steps = new IntList();

    /** The plane's present normal, and its normal at the next site that it meets. */
    private final double[] normal = new double[3];

    private final double[] nextNormal = new double[3];

    private int site;

    /** The partner's number in the pool. */
    private int partner;

    private boolean lacksUnlinked;
    private long work;

    OrbitTracer(LiftedSites lift, CoverGraph graph, int[] hiddenSites) {
        this.lift = lift;
        this.graph = graph;
        this.unlinked = lift.infiniteVertex() < 0 ? hiddenSites : new int[0];
        this.candidates = new OrbitCandidates(lift.size());
    }

    /** The orbit of site {@code first} that passes through the given triangle. */
    Orbit trace(int first, int second, int third, boolean old) {
        site = first;
        work = 0;
        partner = 0;
        candidates.reset(Objects.requireNonNull(lift.directionsFrom(site, second, third)));
        candidates.add(old ? second : third);
        candidates.add(old ? third : second);
        findFirstConflicts(second, third);
        if (old) {
            candidates.switchSide(1);
        }
        candidates.widen(partner);
        Arrays.fill(normal, 0);
        steps.clear();
        int previous;
        do {
            previous = partner;
            step();
        } while (partner != 0 || previous != 1 || candidates.isInConflict(previous) != old);
        return new Orbit(
                site, steps.toArray(), work + (long) STEP_WORK * steps.size() + (long) POOL_WORK * candidates.size());
    }

    /** Finds the sites in conflict with the first triangle, whose other two sites have the numbers 0 and 1. */
    private void findFirstConflicts(int second, int third) {
        expanded.clear();
        lacksUnlinked = unlinked.length > 0;
        addLinksOf(site);
        expand(0);
        expand(1);
        if (addUnlinkedIfNeeded(second, third)) {
            // Three hidden sites need have no link to a site in conflict, so all sites are tested.
            work += 4L * lift.size();
            for (int other = 0; other < lift.size(); other++) {
                if (other != site && !candidates.has(other) && lift.conflicts(site, second, third, other)) {
                    candidates.add(other);
                }
            }
        }
        for (int number = 2; number < candidates.size(); number++) {
            if (lift.conflicts(site, second, third, candidates.site(number))) {
                candidates.switchSide(number);
                expand(number);
            }
        }
    }

    private void expand(int number) {
        if (!expanded.get(number)) {
            expanded.set(number);
            addLinksOf(candidates.site(number));
        }
    }

    private void addLinksOf(int source) {
        for (int link = graph.firstLink(source), end = graph.firstLink(source + 1); link < end; link++) {
            addIfNew(graph.target(link));
        }
    }

    private void addIfNew(int other) {
        if (!candidates.has(other) && other != site) {
            candidates.add(other);
        }
    }

    /** Returns whether the {@link #unlinked} sites have just joined the pool. */
    private boolean addUnlinkedIfNeeded(int second, int third) {
        if (!lacksUnlinked || lift.turnsLeft(site, second, third)) {
            return false;
        }
        lacksUnlinked = false;
        for (int other : unlinked) {
            addIfNew(other);
        }
        return true;
    }

    /** Turns the plane to the next site, the new partner. The old partner goes to the side that this one came from. */
    private void step() {
        int slot = nextInPool();
        int next = candidates.listed[slot];
        boolean old = candidates.isInConflict(next);
        if (lacksUnlinked
                && addUnlinkedIfNeeded(candidates.site(old ? next : partner), candidates.site(old ? partner : next))) {
            step();
            return;
        }
        steps.add(2 * candidates.site(next) + (old ? 1 : 0));
        candidates.listed[slot] = partner;
        System.arraycopy(nextNormal, 0, normal, 0, 3);
        if (old) {
            candidates.switchSide(next);
            candidates.switchSide(partner);
            expand(partner);
        }
        partner = next;
    }

    /** Tries the present band, then a new one, and then the whole pool. Returns a slot of the band's list. */
    private int nextInPool() {
        if (!candidates.isWhole()) {
            int slot = nextInBand();
            if (candidates.covers(nextNormal)) {
                return slot;
            }
        }
        candidates.narrow(normal, partner);
        work += candidates.size() / 3;
        int slot = nextInBand();
        if (candidates.covers(nextNormal)) {
            return slot;
        }
        candidates.widen(partner);
        return nextInBand();
    }

    /**
     * The slot of the first site in the band that the plane meets. The band is never empty, since it holds the previous
     * partner. A determinant within {@link LiftedDirections#ERROR} of zero is left to the exact predicate.
     */
    private int nextInBand() {
        double[] vectors = candidates.vectors;
        int[] listed = candidates.listed;
        double px = vectors[3 * partner];
        double py = vectors[3 * partner + 1];
        double pz = vectors[3 * partner + 2];
        work += candidates.count;
        int best = 0;
        int at = 3 * listed[0];
        double x = py * vectors[at + 2] - pz * vectors[at + 1];
        double y = pz * vectors[at] - px * vectors[at + 2];
        double z = px * vectors[at + 1] - py * vectors[at];
        for (int i = 1, count = candidates.count; i < count; i++) {
            at = 3 * listed[i];
            double ahead = Math.fma(x, vectors[at], Math.fma(y, vectors[at + 1], z * vectors[at + 2]));
            if (ahead >= -LiftedDirections.ERROR
                    && (ahead > LiftedDirections.ERROR || comesFirst(listed[i], listed[best]))) {
                best = i;
                x = py * vectors[at + 2] - pz * vectors[at + 1];
                y = pz * vectors[at] - px * vectors[at + 2];
                z = px * vectors[at + 1] - py * vectors[at];
            }
        }
        nextNormal[0] = x;
        nextNormal[1] = y;
        nextNormal[2] = z;
        return best;
    }

    private boolean comesFirst(int number, int best) {
        work += PREDICATE_WORK;
        return lift.conflicts(site, candidates.site(partner), candidates.site(best), candidates.site(number))
                ^ candidates.isInConflict(best)
                ^ candidates.isInConflict(number);
    }
}
