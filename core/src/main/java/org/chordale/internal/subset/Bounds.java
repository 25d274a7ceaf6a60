package org.chordale.internal.subset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.exact.Direction;
import org.chordale.internal.exact.Exact;
import org.chordale.internal.exact.Forms;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.polytope.Polytope;
import org.jspecify.annotations.Nullable;

/**
 * The chordales that bound the cell of one subset, found without the rest of the diagram; or those that show it empty.
 * Each is a pair of a site inside and one outside.
 */
public record Bounds(boolean isEmpty, List<int[]> pairs) {
    /** Some sites that must all rank before some others. */
    private record Demand(int[] inner, int[] outer) {}

    /** For sites in input order, of which one or more are inside. */
    public static Bounds of(StoredSites sites, Ranking ranking, boolean[] inside) {
        int[] first = sites.firstEquals();
        int[] lastInside = new int[first.length];
        int[] firstOutside = new int[first.length];
        Arrays.fill(lastInside, -1);
        Arrays.fill(firstOutside, -1);
        for (int site = 0; site < first.length; site++) {
            if (inside[site] || firstOutside[first[site]] < 0) {
                (inside[site] ? lastInside : firstOutside)[first[site]] = site;
            }
        }
        int[] split = IntStream.range(0, first.length)
                .filter(site -> lastInside[site] >= 0 && firstOutside[site] >= 0)
                .toArray();
        for (int site : split) {
            if (firstOutside[site] < lastInside[site]) {
                return new Bounds(true, List.of(new int[] {lastInside[site], firstOutside[site]}));
            }
        }
        int shared = split.length == 0 ? -1 : split[0];
        int[] inner = IntStream.range(0, first.length)
                .filter(site -> inside[site] && first[site] != shared)
                .toArray();
        int[] outer = IntStream.range(0, first.length)
                .filter(site -> !inside[site] && first[site] != shared)
                .toArray();
        // Equal sites on both sides are the last inside and the first outside, and so all others are held against them.
        List<Demand> demands = (shared < 0
                        ? Stream.of(new Demand(inner, outer))
                        : Stream.of(
                                new Demand(inner, new int[] {firstOutside[shared]}),
                                new Demand(new int[] {lastInside[shared]}, outer)))
                .filter(demand -> demand.inner().length > 0 && demand.outer().length > 0)
                .toList();
        return demands.isEmpty() ? new Bounds(false, List.of()) : of(sites, ranking, demands);
    }

    private static Bounds of(StoredSites sites, Ranking ranking, List<Demand> demands) {
        Forms forms = Forms.ofPowers(sites, ranking.direction());
        Corral corral = Corral.solve(forms.width(), at -> mostPressing(forms, demands, at));
        if (!corral.isSeparable()) {
            return new Bounds(
                    true,
                    corral.members().stream()
                            .filter(member -> member.inner() >= 0)
                            .map(member -> new int[] {member.inner(), member.outer()})
                            .toList());
        }
        List<int[]> pairs = new ArrayList<>();
        for (Demand demand : demands) {
            pairs.addAll(
                    sites.dimension() == 2 && (long) demand.inner().length * demand.outer().length > 16
                            ? Seam.of(
                                    sites,
                                    ranking,
                                    demand.inner(),
                                    demand.outer(),
                                    forms.extreme(demand.outer(), 1, Direction.of(corral.normal())))
                            : cutOut(sites, ranking, demand));
        }
        return new Bounds(
                false,
                sites.dimension() == 2
                        ? Seam.edges(sites, ranking.direction(), pairs)
                        : facets(polytope(sites, ranking, pairs, null)));
    }

    /** The pair with the least room at a point, or else the demand that the point is on the front. */
    private static Corral.Member mostPressing(Forms forms, List<Demand> demands, Direction at) {
        Exact[] front = new Exact[forms.width()];
        Arrays.setAll(front, axis -> axis == front.length - 1 ? Exact.ONE : Exact.ZERO);
        Corral.Member least = new Corral.Member(front, -1, -1);
        Exact[] point = at.exact();
        for (Demand demand : demands) {
            int inner = forms.extreme(demand.inner(), -1, at);
            int outer = forms.extreme(demand.outer(), 1, at);
            Exact[] gap = forms.gap(outer, inner);
            least = Exact.dot(gap, point)
                                    .minus(Exact.dot(least.vector(), point))
                                    .signum()
                            < 0
                    ? new Corral.Member(gap, inner, outer)
                    : least;
        }
        return least;
    }

    private static List<int[]> cutOut(StoredSites sites, Ranking ranking, Demand demand) {
        Neighborhood hood = new Neighborhood(sites, sites.bitSpan(), ranking, null);
        hood.reset(IntStream.concat(Arrays.stream(demand.inner()), Arrays.stream(demand.outer()))
                .toArray());
        Polytope polytope = new Polytope(hood, null);
        polytope.cutAllPairs(demand.inner().length);
        return facets(polytope);
    }

    private static List<int[]> facets(Polytope polytope) {
        return new Faces(polytope)
                .borders().stream()
                        .filter(Border::isChordale)
                        .map(border -> new int[] {polytope.siteOf(border.inner()), polytope.siteOf(border.outer())})
                        .toList();
    }

    /** What the chordales of some pairs leave of a box, or else of all space. */
    public static Polytope polytope(StoredSites sites, Ranking ranking, List<int[]> pairs, @Nullable Frame box) {
        Neighborhood hood = new Neighborhood(sites, sites.bitSpan(), ranking, null);
        hood.reset(
                pairs.isEmpty()
                        ? new int[1]
                        : pairs.stream().flatMapToInt(Arrays::stream).toArray());
        Polytope polytope = new Polytope(hood, box);
        IntStream.range(0, pairs.size()).forEach(i -> polytope.cut(hood.chordale(2 * i, 2 * i + 1)));
        return polytope;
    }
}
