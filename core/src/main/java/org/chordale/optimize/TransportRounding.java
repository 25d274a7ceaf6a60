package org.chordale.optimize;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;

/**
 * Turns an optimal {@link Transport} into potentials that give each point whole to one site, with room to spare.
 *
 * <p>The points on which the same sites tie form a <em>tie</em>, and go to one of those. Ties that the transport splits
 * link the sites into a forest, unless the input is degenerate. Each tree is taken from its root, and each site keeps
 * or gives away its further ties so that its error stays least. So no error exceeds the mass of one tie. The potentials
 * are then lowered a little, until each point is inside its cell by a margin.
 */
final class TransportRounding {
    /** The margins are looked for among about so many points for each site, beyond those on borders. */
    private static final int NEAR_POINTS = 4;

    /** The margin shrinks by a factor of 4 until it fits, but at most so often. */
    private static final int MOST_TRIALS = 24;

    private static final class Tie {
        final List<Integer> sites;
        final double[] flows;
        double mass;
        int winner = -1;

        Tie(List<Integer> sites) {
            this.sites = sites;
            this.flows = new double[sites.size()];
        }

        double flow(int site) {
            return flows[Collections.binarySearch(sites, site)];
        }
    }

    /** A point near a border, with the sites that are close behind its first, and how far. */
    private record NearPoint(Tie tie, int[] sites, double[] lags) {}

    /**
     * The power of {@code loser} exceeds that of {@code winner} by {@code lag} at a point that the winner is to get.
     */
    private record Lag(int winner, int loser, double lag) {}

    private final Transport transport;
    private final int count;
    private final Map<List<Integer>, Tie> ties = new LinkedHashMap<>();
    private final List<NearPoint> nearPoints = new ArrayList<>();
    private final double[] errors;

    /** For each site, those that have won a tie against it. This relation must not have a cycle. */
    private final IntList[] beatenBy;

    /** No lag below this is missing from the near points. */
    private final double reach;

    private TransportRounding(Transport transport, Workers workers) {
        this.transport = transport;
        count = transport.potentials.length;
        errors = new double[count];
        beatenBy = Stream.generate(IntList::new).limit(count).toArray(IntList[]::new);
        CheapestSites cheapest =
                CheapestSites.of(transport.points, transport.sitePlaces, transport.potentials, workers);
        double[] leads = cheapest.leads();
        IntPredicate isInside = point -> leads[point] > noise(cheapest.sites()[point], point)
                && transport.flow(point, cheapest.sites()[point])
                        == transport.points.masses()[point];
        reach = reach(IntStream.range(0, leads.length).filter(isInside).mapToDouble(point -> leads[point]));
        for (int point = 0; point < leads.length; point++) {
            if (leads[point] < reach || !isInside.test(point)) {
                addNearPoint(point, cheapest.sites()[point]);
            }
        }
    }

    static double[] potentials(Transport transport, Workers workers) {
        if (transport.potentials.length == 1) {
            return transport.potentials;
        }
        TransportRounding rounding = new TransportRounding(transport, workers);
        rounding.decideTies();
        return rounding.withMargins();
    }

    private double noise(int site, int point) {
        return Transport.TIE * (transport.cost(site, point) + Math.abs(transport.potentials[site]));
    }

    /** If all points are on borders, a small share of the cost between two sites serves. */
    private double reach(DoubleStream leads) {
        KeyedHeap largestFirst = new KeyedHeap();
        int wanted = Math.min(NEAR_POINTS * count, transport.points.size() / 8 + 1);
        leads.forEach(lead -> {
            if (largestFirst.size() < wanted || -lead > largestFirst.leastKey()) {
                largestFirst.push(-lead, 0);
                if (largestFirst.size() > wanted) {
                    largestFirst.pop();
                }
            }
        });
        return largestFirst.size() > 0
                ? -largestFirst.leastKey()
                : transport.points.cost().between(transport.sitePlaces, 0, transport.sitePlaces, 1) / 16;
    }

    private void addNearPoint(int point, int first) {
        double least = transport.cost(first, point) - transport.potentials[first];
        double[] lags = Vectors.of(count, site -> transport.cost(site, point) - transport.potentials[site] - least);
        double noise = noise(first, point);
        int[] near = IntArrays.where(count, site -> lags[site] <= reach + noise);
        Tie tie = ties.computeIfAbsent(
                Arrays.stream(near)
                        .filter(site -> lags[site] <= noise || transport.flow(point, site) > 0)
                        .boxed()
                        .toList(),
                Tie::new);
        tie.mass += transport.points.masses()[point];
        Arrays.setAll(tie.flows, i -> tie.flows[i] + transport.flow(point, tie.sites.get(i)));
        nearPoints.add(new NearPoint(tie, near, Vectors.of(near.length, i -> lags[near[i]])));
    }

    /** Ties that are not split come first, and stay with their sites. */
    private void decideTies() {
        List<List<Tie>> split =
                Stream.<List<Tie>>generate(ArrayList::new).limit(count).toList();
        for (Tie tie : ties.values()) {
            if (Arrays.stream(tie.flows).filter(flow -> flow > 0).count() > 1) {
                tie.sites.stream()
                        .filter(site -> tie.flow(site) > 0)
                        .forEach(site -> split.get(site).add(tie));
            } else {
                award(tie, tie::flow);
            }
        }
        for (int root = 0; root < count; root++) {
            Deque<Integer> waiting = new ArrayDeque<>(List.of(root));
            while (!waiting.isEmpty()) {
                int site = waiting.remove();
                for (Tie tie : split.get(site)) {
                    if (tie.winner < 0) {
                        double without = errors[site] - tie.flow(site);
                        double wish =
                                Math.abs(without + tie.mass) < Math.abs(without) ? 2 * tie.mass : Double.MIN_VALUE;
                        award(tie, other -> other == site ? wish : tie.flow(other));
                        waiting.addAll(tie.sites);
                    }
                }
            }
        }
    }

    /** Gives a tie to the site with the greatest claim, among those that no other of its sites is above already. */
    private void award(Tie tie, ToDoubleFunction<Integer> claim) {
        tie.winner = tie.sites.stream()
                .sorted(Comparator.comparingDouble(claim).reversed())
                .filter(site -> !isBelowAny(site, tie.sites))
                .findFirst()
                .orElseThrow();
        for (int site : tie.sites) {
            errors[site] += (site == tie.winner ? tie.mass : 0) - tie.flow(site);
            if (site != tie.winner) {
                beatenBy[site].add(tie.winner);
            }
        }
    }

    private boolean isBelowAny(int site, List<Integer> others) {
        BitSet seen = new BitSet();
        IntList waiting = new IntList();
        waiting.add(site);
        while (!waiting.isEmpty()) {
            for (int above : beatenBy[waiting.pop()].toArray()) {
                if (!seen.get(above)) {
                    seen.set(above);
                    waiting.add(above);
                }
            }
        }
        return others.stream().anyMatch(seen::get);
    }

    /** The potentials with the widest of some trial margins that fits, or as they are if none does. */
    private double[] withMargins() {
        Map<List<Integer>, Lag> tightest = new LinkedHashMap<>();
        for (NearPoint point : nearPoints) {
            int winner = point.tie.winner;
            double own = point.lags[Arrays.binarySearch(point.sites, winner)];
            for (int i = 0; i < point.sites.length; i++) {
                if (point.sites[i] != winner) {
                    tightest.merge(
                            List.of(winner, point.sites[i]),
                            new Lag(winner, point.sites[i], point.lags[i] - own),
                            (a, b) -> a.lag <= b.lag ? a : b);
                }
            }
        }
        Lag[] lags = tightest.values().toArray(Lag[]::new);
        for (int trial = 1; trial <= MOST_TRIALS; trial++) {
            double[] lowerings = new double[count];
            if (lower(lags, Math.scalb(reach, -2 * trial), lowerings)) {
                return Laplacian.sum(transport.potentials, -1, lowerings);
            }
        }
        return transport.potentials;
    }

    /**
     * Finds by how much to lower each potential so that all lags are at least a margin, by the method of Bellman and
     * Ford. It fails beyond half the reach, where other points would come into play.
     */
    private boolean lower(Lag[] lags, double margin, double[] lowerings) {
        for (int round = 0; round <= count; round++) {
            boolean isSettled = true;
            for (Lag lag : lags) {
                double needed = lowerings[lag.winner] + margin - lag.lag;
                if (needed > reach / 2) {
                    return false;
                }
                if (needed > lowerings[lag.loser]) {
                    lowerings[lag.loser] = needed;
                    isSettled = false;
                }
            }
            if (isSettled) {
                return true;
            }
        }
        return false;
    }
}
