package org.chordale.internal.orderk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.IntList;

/**
 * Follows an {@link Orbit}. The next site that the plane meets is beyond it already, or is linked in the {@link CoverGraph} to
 * one that is. So the pool of the {@link OrbitCandidates} takes in a site's links when that gets beyond. One thread's scratch space.
 */
final class OrbitTracer {
    // Rough costs, in looks at a site of the band.
    private static final int STEP_WORK = 30;
    private static final int PREDICATE_WORK = 60;
    private static final int POOL_WORK = 15;

    private final LiftedSites lift;
    private final CoverGraph graph;

    /** The hidden sites, if the sky is no site. The graph leads to them only while the sky is not beyond the plane. */
    private final int[] unlinked;

    private final OrbitCandidates band;
    private final BitSet opened = new BitSet();
    private final IntList steps = new IntList();

    /** The normal of the plane where it stands, and where it would meet the best site so far. */
    private final double[] normal = new double[3];

    private final double[] onward = new double[3];

    private int site;

    /** By its number in the pool. */
    private int partner;

    private boolean lacksUnlinked;
    private long work;

    OrbitTracer(LiftedSites lift, CoverGraph graph, int[] hiddenSites) {
        this.lift = lift;
        this.graph = graph;
        this.unlinked = lift.infiniteVertex() < 0 ? hiddenSites : new int[0];
        this.band = new OrbitCandidates(lift.size());
    }

    /** The orbit of the first corner of a triangle of the order. */
    Orbit trace(int first, int second, int third, boolean old) {
        site = first;
        work = 0;
        partner = 0;
        band.reset(Objects.requireNonNull(lift.directionsFrom(site, second, third)));
        band.add(old ? second : third);
        band.add(old ? third : second);
        gather(second, third);
        if (old) {
            band.cross(1);
        }
        band.widen(partner);
        Arrays.fill(normal, 0);
        steps.clear();
        int previous;
        do {
            previous = partner;
            step();
        } while (partner != 0 || previous != 1 || band.isBeyond(previous) != old);
        return new Orbit(
                site, steps.toArray(), work + (long) STEP_WORK * steps.size() + (long) POOL_WORK * band.size());
    }

    /** Finds the sites beyond the first triangle, whose other two corners are in the pool. */
    private void gather(int second, int third) {
        opened.clear();
        lacksUnlinked = unlinked.length > 0;
        addLinksOf(site);
        open(0);
        open(1);
        if (addUnlinkedIfInReach(second, third)) {
            // Three hidden corners need have no link to anything beyond them but the sky.
            work += 4L * lift.size();
            for (int other = 0; other < lift.size(); other++) {
                if (other != site && !band.has(other) && lift.conflicts(site, second, third, other)) {
                    band.add(other);
                }
            }
        }
        for (int number = 2; number < band.size(); number++) {
            if (lift.conflicts(site, second, third, band.site(number))) {
                band.cross(number);
                open(number);
            }
        }
    }

    private void open(int number) {
        if (!opened.get(number)) {
            opened.set(number);
            addLinksOf(band.site(number));
        }
    }

    private void addLinksOf(int source) {
        for (int link = graph.firstLink(source), end = graph.firstLink(source + 1); link < end; link++) {
            addIfNew(graph.target(link));
        }
    }

    private void addIfNew(int other) {
        if (!band.has(other) && other != site) {
            band.add(other);
        }
    }

    private boolean addUnlinkedIfInReach(int second, int third) {
        if (!lacksUnlinked || lift.turnsLeft(site, second, third)) {
            return false;
        }
        lacksUnlinked = false;
        for (int other : unlinked) {
            addIfNew(other);
        }
        return true;
    }

    /** Turns to the next site, which becomes the partner. The last partner goes to the side that this one comes from. */
    private void step() {
        int place = nextInPool();
        int next = band.listed[place];
        boolean old = band.isBeyond(next);
        if (lacksUnlinked && addUnlinkedIfInReach(band.site(old ? next : partner), band.site(old ? partner : next))) {
            step();
            return;
        }
        steps.add(2 * band.site(next) + (old ? 1 : 0));
        band.listed[place] = partner;
        System.arraycopy(onward, 0, normal, 0, 3);
        if (old) {
            band.cross(next);
            band.cross(partner);
            open(partner);
        }
        partner = next;
    }

    private int nextInPool() {
        if (!band.isWhole()) {
            int place = nextInBand();
            if (band.covers(onward)) {
                return place;
            }
        }
        band.narrow(normal, partner);
        work += band.size() / 3;
        int place = nextInBand();
        if (band.covers(onward)) {
            return place;
        }
        band.widen(partner);
        return nextInBand();
    }

    /** Returns a place in the band's list, which the last partner keeps from being empty. */
    private int nextInBand() {
        double[] vectors = band.vectors;
        int[] listed = band.listed;
        double px = vectors[3 * partner];
        double py = vectors[3 * partner + 1];
        double pz = vectors[3 * partner + 2];
        work += band.count;
        int best = 0;
        int at = 3 * listed[0];
        double x = py * vectors[at + 2] - pz * vectors[at + 1];
        double y = pz * vectors[at] - px * vectors[at + 2];
        double z = px * vectors[at + 1] - py * vectors[at];
        for (int i = 1, count = band.count; i < count; i++) {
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
        onward[0] = x;
        onward[1] = y;
        onward[2] = z;
        return best;
    }

    private boolean comesFirst(int number, int best) {
        work += PREDICATE_WORK;
        return lift.conflicts(site, band.site(partner), band.site(best), band.site(number))
                ^ band.isBeyond(best)
                ^ band.isBeyond(number);
    }
}
