package org.chordale.optimize;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Sends the masses of points to sites at the least cost, so that each site gets its share. The optimal potentials are
 * the weights of a power diagram that makes this assignment (Aurenhammer, Hoffmann and Aronov, "Minkowski-type theorems
 * and least-squares clustering"). A point on a border may be split into several <em>parcels</em>.
 *
 * <p>The method is that of successive shortest paths. Every parcel is at a site of least power at all times. Dijkstra's
 * search from a site with too much mass lowers the potentials of the sites that it has reached, until a chain of
 * parcels on borders leads to a site with too little. Mass is then passed along the chain. A coarser set of points is
 * solved first, so few parcels have to move.
 *
 * <p>Potentials only fall, so powers only rise, and a power that was once computed stays a lower bound. That lets a
 * search look only at the parcels near a border, and at the few sites near each of those.
 */
final class Transport {
    /** Two powers count as tied if they differ by this share of their terms, since potentials gather rounding. */
    static final double TIE = 0x1p-42;

    /** A surplus below this share of all mass is only the rounding of the sums. */
    private static final double DUST = 0x1p-40;

    private static final int FEWEST_RIVALS = 6;

    /** A point that is split among very many sites is slow to handle, so the coarsest set is not smaller than this. */
    private static final int SITES_FOR_COARSEST_POINT = 12;

    /** The kinds of event: a site is reached; its next parcel may be on a border; a parcel needs more rivals. */
    private static final int REACH = 0;

    private static final int PARCEL = 1;
    private static final int RESCAN = 2;
    private static final int KINDS = 3;

    /**
     * The sites that had the least powers at a point, with their costs, and a lower bound for the powers of all others.
     */
    private record RivalSites(int[] sites, double[] costs, double bound) {}

    final PointMasses points;
    final double[] sitePlaces;
    final double[] potentials;
    private final double[] surpluses;
    private final @Nullable RivalSites[] rivals;

    /** Parcel i is the first of point i. The further parcels of a point follow it in a list, and any may be empty. */
    private final IntList pointOf = new IntList();

    private final IntList siteOf = new IntList();
    private final IntList nextParcel = new IntList();
    private double[] massOf;

    /**
     * For each site its parcels, each keyed by a lower bound for the least power of another site, less its own cost.
     */
    private final KeyedHeap[] parcels;

    // The state of one search. Its time is how far the potential of the first site has been lowered.
    private final KeyedHeap later = new KeyedHeap();
    private final IntList due = new IntList();
    private final IntList touched = new IntList();
    private final IntList opened = new IntList();
    private final double[] arrivals;
    private final int[] arrivesBy;
    private final boolean[] isReached;
    private final boolean[] isOpen;
    private double now;

    private Transport(PointMasses points, double[] sitePlaces, double[] shares, double[] guess, Workers workers) {
        this.points = points;
        this.sitePlaces = sitePlaces;
        // Doubles are finest near zero, and a constant changes nothing.
        double median = Arrays.stream(guess).sorted().toArray()[guess.length / 2];
        potentials = Vectors.of(guess.length, site -> guess[site] - median);
        double total = points.total();
        surpluses = Vectors.of(shares.length, site -> -total * shares[site]);
        rivals = new RivalSites[points.size()];
        massOf = points.masses().clone();
        parcels = Stream.generate(KeyedHeap::new).limit(shares.length).toArray(KeyedHeap[]::new);
        arrivals = Vectors.of(shares.length, site -> Double.POSITIVE_INFINITY);
        arrivesBy = new int[shares.length];
        isReached = new boolean[shares.length];
        isOpen = new boolean[points.size()];
        CheapestSites cheapest = CheapestSites.of(points, sitePlaces, potentials, workers);
        for (int point = 0; point < points.size(); point++) {
            int site = cheapest.sites()[point];
            pointOf.add(point);
            siteOf.add(site);
            nextParcel.add(-1);
            surpluses[site] += massOf[point];
            parcels[site].push(cheapest.leads()[point] - potentials[site], point);
        }
    }

    /** Solves the problem from coarse to fine. The shares add up to 1. The listener hears how much of it is done. */
    static Transport solve(
            PointMasses points, double[] sitePlaces, double[] shares, Workers workers, DoubleConsumer listener) {
        double[] guess = points.size() <= shares.length / SITES_FOR_COARSEST_POINT + 1
                ? matchingMoments(points, new PointMasses(points.cost(), sitePlaces, shares))
                : solve(points.coarser(), sitePlaces, shares, workers, done -> listener.accept(done / 2)).potentials;
        Transport transport = resume(points, sitePlaces, shares, guess, workers);
        listener.accept(1);
        return transport;
    }

    /** The potentials that move the sites' cells onto the points, so that their centers and their spreads agree. */
    private static double[] matchingMoments(PointMasses points, PointMasses sites) {
        TransportCost cost = points.cost();
        double[] from = sites.center();
        double[] to = points.center();
        double spread = sites.meanCost(from);
        double scale = spread > 0 ? Math.sqrt(points.meanCost(to) / spread) : 0;
        return Vectors.of(
                sites.size(),
                site -> cost.between(sites.places(), site, to, 0)
                        - scale * cost.between(sites.places(), site, from, 0));
    }

    /** Solves the problem from potentials that are nearly right. */
    static Transport resume(PointMasses points, double[] sitePlaces, double[] shares, double[] guess, Workers workers) {
        Transport transport = new Transport(points, sitePlaces, shares, guess, workers);
        double dust = DUST * points.total();
        for (int site = 0; site < shares.length; site++) {
            boolean hasTarget = true;
            while (transport.surpluses[site] > dust && hasTarget) {
                hasTarget = transport.passOn(site);
            }
        }
        return transport;
    }

    double cost(int site, int point) {
        return points.cost().between(sitePlaces, site, points.places(), point);
    }

    /** How much of a point's mass a site gets. */
    double flow(int point, int site) {
        int parcel = parcelAt(point, site);
        return parcel < 0 ? 0 : massOf[parcel];
    }

    /** The sites that get some of a point's mass. */
    IntStream sitesOf(int point) {
        return IntStream.iterate(point, parcel -> parcel >= 0, nextParcel::get)
                .filter(parcel -> massOf[parcel] > 0)
                .map(siteOf::get);
    }

    private int parcelAt(int point, int site) {
        int parcel = point;
        while (parcel >= 0 && !(siteOf.get(parcel) == site && massOf[parcel] > 0)) {
            parcel = nextParcel.get(parcel);
        }
        return parcel;
    }

    /** Passes some of a site's surplus to a site that lacks mass. Returns false if none does. */
    private boolean passOn(int source) {
        int target = search(source);
        double amount = target < 0 ? 0 : Math.min(surpluses[source], -surpluses[target]);
        IntList chain = new IntList();
        for (int site = target; site >= 0 && site != source; site = siteOf.get(arrivesBy[site])) {
            amount = Math.min(amount, massOf[arrivesBy[site]]);
            chain.add(site);
        }
        for (int i = 0; i < chain.size(); i++) {
            massOf[arrivesBy[chain.get(i)]] -= amount;
        }
        int[] moved = IntArrays.of(chain.size(), i -> pointOf.get(arrivesBy[chain.get(i)]));
        endSearch();
        for (int i = 0; i < moved.length; i++) {
            deliver(moved[i], chain.get(i), amount);
        }
        if (target >= 0) {
            surpluses[source] -= amount;
            surpluses[target] += amount;
        }
        return target >= 0;
    }

    /** Returns the first site with a deficit that is reached, or -1. Events of the same time are taken in turn. */
    private int search(int source) {
        now = 0;
        offer(source, 0, -1);
        for (int next = 0; next < due.size() || later.size() > 0; ) {
            now = next < due.size() ? now : later.leastKey();
            int event = next < due.size() ? due.get(next++) : later.pop();
            int subject = event / KINDS;
            if (event % KINDS == RESCAN) {
                rescan(subject);
            } else if (event % KINDS == PARCEL) {
                open(parcels[subject].pop());
                awaitParcel(subject);
            } else if (!isReached[subject]) {
                isReached[subject] = true;
                awaitParcel(subject);
                if (surpluses[subject] < 0) {
                    return subject;
                }
            }
        }
        return -1;
    }

    private void schedule(double time, int subject, int kind) {
        if (time <= now) {
            due.add(KINDS * subject + kind);
        } else if (time < Double.POSITIVE_INFINITY) {
            later.push(time, KINDS * subject + kind);
        }
    }

    private void offer(int site, double time, int parcel) {
        if (time < arrivals[site]) {
            if (arrivals[site] == Double.POSITIVE_INFINITY) {
                touched.add(site);
            }
            arrivals[site] = time;
            arrivesBy[site] = parcel;
            schedule(time, site, REACH);
        }
    }

    private void awaitParcel(int site) {
        schedule(arrivals[site] + (parcels[site].leastKey() + potentials[site]), site, PARCEL);
    }

    /** A later parcel of the same point could offer nothing earlier than the first did. */
    private void open(int parcel) {
        int point = pointOf.get(parcel);
        opened.add(parcel);
        if (!isOpen[point]) {
            isOpen[point] = true;
            RivalSites known = rivals[point];
            offerToRivals(parcel, known != null ? known : scan(point, FEWEST_RIVALS));
        }
    }

    /** The bound of a parcel's rivals is due. Either it is out of date, or there are too few of them. */
    private void rescan(int parcel) {
        int point = pointOf.get(parcel);
        RivalSites old = Objects.requireNonNull(rivals[point]);
        RivalSites fresh = scan(point, old.sites.length);
        offerToRivals(parcel, fresh.bound > old.bound ? fresh : scan(point, 4 * old.sites.length));
    }

    private void offerToRivals(int parcel, RivalSites known) {
        int site = siteOf.get(parcel);
        double power = cost(site, pointOf.get(parcel)) - potentials[site];
        for (int i = 0; i < known.sites.length; i++) {
            int rival = known.sites[i];
            double lead = known.costs[i] - potentials[rival] - power;
            offer(rival, Math.max(now, arrivals[site] + lead), parcel);
        }
        schedule(arrivals[site] + (known.bound - power), parcel, RESCAN);
    }

    private RivalSites scan(int point, int count) {
        KeyedHeap dearestFirst = new KeyedHeap();
        for (int site = 0; site < potentials.length; site++) {
            double negated = potentials[site] - cost(site, point);
            if (dearestFirst.size() <= count || negated > dearestFirst.leastKey()) {
                dearestFirst.push(negated, site);
                if (dearestFirst.size() > count + 1) {
                    dearestFirst.pop();
                }
            }
        }
        double bound = Double.POSITIVE_INFINITY;
        if (dearestFirst.size() > count) {
            bound = -dearestFirst.leastKey();
            dearestFirst.pop();
        }
        int[] sites = IntArrays.of(dearestFirst.size(), i -> dearestFirst.pop());
        RivalSites found = new RivalSites(sites, Vectors.of(sites.length, i -> cost(sites[i], point)), bound);
        rivals[point] = found;
        return found;
    }

    /** Lowers the potentials, and puts the opened parcels back. */
    private void endSearch() {
        while (!touched.isEmpty()) {
            int site = touched.pop();
            potentials[site] -= isReached[site] ? now - arrivals[site] : 0;
            arrivals[site] = Double.POSITIVE_INFINITY;
            isReached[site] = false;
        }
        while (!opened.isEmpty()) {
            int parcel = opened.pop();
            isOpen[pointOf.get(parcel)] = false;
            if (massOf[parcel] > 0) {
                file(parcel);
            }
        }
        due.clear();
        later.clear();
    }

    /** Puts a parcel into its site's heap. One that is not its whole point lies on a border. */
    private void file(int parcel) {
        int site = siteOf.get(parcel);
        if (massOf[parcel] < points.masses()[pointOf.get(parcel)]) {
            parcels[site].push(-potentials[site], parcel);
            return;
        }
        RivalSites known = Objects.requireNonNull(rivals[pointOf.get(parcel)]);
        double least = known.bound;
        for (int i = 0; i < known.sites.length; i++) {
            least = known.sites[i] == site ? least : Math.min(least, known.costs[i] - potentials[known.sites[i]]);
        }
        parcels[site].push(least - cost(site, pointOf.get(parcel)), parcel);
    }

    /** Adds mass to a point's parcel at a site. If it has none there, an empty or a new parcel becomes that. */
    private void deliver(int point, int site, double amount) {
        int parcel = parcelAt(point, site);
        if (parcel < 0) {
            parcel = point;
            while (massOf[parcel] > 0 && nextParcel.get(parcel) >= 0) {
                parcel = nextParcel.get(parcel);
            }
            if (massOf[parcel] > 0) {
                nextParcel.set(parcel, pointOf.size());
                parcel = pointOf.size();
                pointOf.add(point);
                siteOf.add(site);
                nextParcel.add(-1);
                massOf = parcel < massOf.length ? massOf : Arrays.copyOf(massOf, parcel + potentials.length);
            }
            siteOf.set(parcel, site);
            file(parcel);
        }
        massOf[parcel] += amount;
    }
}
