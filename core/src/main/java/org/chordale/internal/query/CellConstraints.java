package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The bisectors that bound the cell of one subset, found without the rest of the diagram; or those that show it empty.
 * Each is a pair of a site inside and one outside.
 */
public record CellConstraints(boolean isEmpty, List<int[]> pairs) {
    /** Some sites that must all rank before some others. */
    private record RankConstraint(int[] inner, int[] outer) {}

    /** For sites in input order, of which one or more are inside. */
    public static CellConstraints of(StoredSites sites, Ranking ranking, boolean[] inside) {
        int[] first = CoincidentSites.firstEquals(sites);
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
                return new CellConstraints(true, List.of(new int[] {lastInside[site], firstOutside[site]}));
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
        List<RankConstraint> demands = (shared < 0
                        ? Stream.of(new RankConstraint(inner, outer))
                        : Stream.of(
                                new RankConstraint(inner, new int[] {firstOutside[shared]}),
                                new RankConstraint(new int[] {lastInside[shared]}, outer)))
                .filter(demand -> demand.inner().length > 0 && demand.outer().length > 0)
                .toList();
        return demands.isEmpty() ? new CellConstraints(false, List.of()) : of(sites, ranking, demands);
    }

    private static CellConstraints of(StoredSites sites, Ranking ranking, List<RankConstraint> demands) {
        PowerFunctions forms = PowerFunctions.ofPowers(sites, ranking.direction());
        MinimumNormPoint corral = MinimumNormPoint.solve(forms.width(), at -> mostPressing(forms, demands, at));
        if (!corral.isSeparable()) {
            return new CellConstraints(
                    true,
                    corral.members().stream()
                            .filter(member -> member.inner() >= 0)
                            .map(member -> new int[] {member.inner(), member.outer()})
                            .toList());
        }
        List<int[]> pairs = new ArrayList<>();
        for (RankConstraint demand : demands) {
            pairs.addAll(
                    sites.dimension() == 2 && (long) demand.inner().length * demand.outer().length > 16
                            ? LoneCellEdges.of(
                                    sites,
                                    ranking,
                                    demand.inner(),
                                    demand.outer(),
                                    forms.extreme(demand.outer(), 1, HomogeneousPoint.of(corral.normal())))
                            : cutOut(sites, ranking, demand));
        }
        return new CellConstraints(
                false,
                sites.dimension() == 2
                        ? LoneCellEdges.edges(sites, ranking.direction(), pairs)
                        : facets(polytope(sites, ranking, pairs, null)));
    }

    /** The pair with the least room at a point, or else the demand that the point is on the front. */
    private static MinimumNormPoint.DifferenceVector mostPressing(
            PowerFunctions forms, List<RankConstraint> demands, HomogeneousPoint at) {
        Exact[] front = new Exact[forms.width()];
        Arrays.setAll(front, axis -> axis == front.length - 1 ? Exact.ONE : Exact.ZERO);
        MinimumNormPoint.DifferenceVector least = new MinimumNormPoint.DifferenceVector(front, -1, -1);
        Exact[] point = at.exact();
        for (RankConstraint demand : demands) {
            int inner = forms.extreme(demand.inner(), -1, at);
            int outer = forms.extreme(demand.outer(), 1, at);
            Exact[] gap = forms.gap(outer, inner);
            least = Exact.dot(gap, point)
                                    .minus(Exact.dot(least.vector(), point))
                                    .signum()
                            < 0
                    ? new MinimumNormPoint.DifferenceVector(gap, inner, outer)
                    : least;
        }
        return least;
    }

    private static List<int[]> cutOut(StoredSites sites, Ranking ranking, RankConstraint demand) {
        LocalFrame frame = new LocalFrame(sites, sites.bitSpan(), ranking, null);
        frame.reset(IntStream.concat(Arrays.stream(demand.inner()), Arrays.stream(demand.outer()))
                .toArray());
        Polytope polytope = new Polytope(frame, null);
        polytope.cutAllPairs(demand.inner().length);
        return facets(polytope);
    }

    private static List<int[]> facets(Polytope polytope) {
        return new PolytopeFaces(polytope)
                .facetLabels().stream()
                        .filter(FacetLabel::isBisector)
                        .map(border -> new int[] {polytope.siteOf(border.inner()), polytope.siteOf(border.outer())})
                        .toList();
    }

    /** What the bisectors of some pairs leave of a box, or else of all space. */
    static Polytope polytope(StoredSites sites, Ranking ranking, List<int[]> pairs, @Nullable LatticeCell box) {
        LocalFrame frame = new LocalFrame(sites, sites.bitSpan(), ranking, null);
        frame.reset(
                pairs.isEmpty()
                        ? new int[1]
                        : pairs.stream().flatMapToInt(Arrays::stream).toArray());
        Polytope polytope = new Polytope(frame, box);
        IntStream.range(0, pairs.size()).forEach(i -> polytope.cut(frame.bisector(2 * i, 2 * i + 1)));
        return polytope;
    }
}
