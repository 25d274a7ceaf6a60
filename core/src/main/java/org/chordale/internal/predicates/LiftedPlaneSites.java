package org.chordale.internal.predicates;

import java.util.concurrent.atomic.AtomicBoolean;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;

/**
 * The sites of the plane lifted to the paraboloid, or to its mirror image if the farthest rank first. Its orientation
 * and in-circle tests are those of {@link PlanarPredicates}, with ties broken by a {@link SymbolicPerturbation}.
 */
public final class LiftedPlaneSites implements LiftedSites {
    private final StoredSites sites;
    private final double[] xy;
    private final Ranking ranking;
    private final boolean isNearestFirst;
    private final PlanarPredicates predicates;
    private final SymbolicPerturbation perturbation;

    /** Shared with every lift that is derived from this one. */
    private final AtomicBoolean tied;

    private LiftedPlaneSites(StoredSites sites, PlanarPredicates predicates, Ranking ranking, AtomicBoolean tied) {
        this.tied = tied;
        this.sites = sites;
        this.xy = sites.coordinates();
        this.ranking = ranking;
        this.isNearestFirst = ranking.direction() > 0;
        this.predicates = predicates;
        this.perturbation = new SymbolicPerturbation(sites, 2, predicates::minor, ranking);
    }

    public static LiftedPlaneSites of(StoredSites sites, Ranking ranking) {
        return of(sites, ranking, new AtomicBoolean());
    }

    private static LiftedPlaneSites of(StoredSites sites, Ranking ranking, AtomicBoolean tied) {
        StoredSites normalized = sites.normalized();
        return new LiftedPlaneSites(normalized, new PlanarPredicates(normalized), ranking, tied);
    }

    /** The mirror image in the horizontal plane, perturbation included: its lower hull is the upper hull of this. */
    public LiftedPlaneSites mirrored() {
        return new LiftedPlaneSites(sites, predicates, ranking.reversed(), tied);
    }

    @Override
    public LiftedPlaneSites select(int[] picks) {
        return of(sites.select(picks), ranking, tied);
    }

    @Override
    public int size() {
        return sites.size();
    }

    /** The sites, possibly scaled by a power of two. */
    @Override
    public StoredSites sites() {
        return sites;
    }

    @Override
    public int infiniteVertex() {
        return AT_INFINITY;
    }

    @Override
    public StoredSites places() {
        return sites;
    }

    @Override
    public ConflictRegion newConflictRegion() {
        return new ConflictDisk(this);
    }

    /**
     * A positive factor on all heights changes no sign, and this one makes the heights of nearby sites about as large
     * as their distances. A coordinate takes at most 7 roundings: 5 in a height, and two products.
     */
    @Override
    public LiftedDirections directionsFrom(int origin, int near, int alsoNear) {
        double spacing = Math.sqrt(sites.squaredDistance(origin, near) + sites.squaredDistance(origin, alsoNear));
        double scale = spacing > 0x1p-400 && spacing < 0x1p400 ? 1 / spacing : 1;
        return (site, vectors, at) -> {
            double x = xy[2 * site] - xy[2 * origin];
            double y = xy[2 * site + 1] - xy[2 * origin + 1];
            double weight = sites.weightGap(site, origin);
            double size = Math.abs(x) + Math.abs(y) + (x * x + y * y + Math.abs(weight)) * scale;
            double factor = 1 / size;
            vectors[at] = x * factor;
            vectors[at + 1] = y * factor;
            vectors[at + 2] = -ranking.direction() * (x * x + y * y - weight) * scale * factor;
            return size > 0x1p-400 && size < 0x1p400;
        };
    }

    @Override
    public Ranking ranking() {
        return ranking;
    }

    /** The predicates without the perturbation. */
    public PlanarPredicates predicates() {
        return predicates;
    }

    @Override
    public boolean turnsLeft(int a, int b, int c) {
        double left = (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]);
        double right = (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
        double value = left - right;
        // Where the products differ in sign nothing cancels, so their sum serves in place of the permanent.
        if (Math.abs(value) > Orientation.ERROR * Math.abs(left + right) + Filter.UNDERFLOW) {
            return value > 0;
        }
        return expensiveOrientation(a, b, c) > 0;
    }

    private int expensiveOrientation(int a, int b, int c) {
        int sign = predicates.orientation(a, b, c);
        return sign != 0 ? sign : tieBreaker().orientation(a, b, c);
    }

    @Override
    public boolean conflicts(int a, int b, int c, int d) {
        double value = predicates.inCircle(a, b, c, d);
        return value != 0 ? (value > 0) == isNearestFirst : perturbedInCircle(a, b, c, d) > 0;
    }

    /**
     * Breaks a tie of the in-circle test. The first term of the perturbation, for the height of the lowest row, is
     * written out here, since it decides unless the other three sites are collinear.
     */
    private int perturbedInCircle(int a, int b, int c, int d) {
        SymbolicPerturbation breaker = tieBreaker();
        int lowest = Math.min(Math.min(sites.row(a), sites.row(b)), Math.min(sites.row(c), sites.row(d)));
        // Putting d in the place of another site is one swap.
        int sign = (lowest == sites.row(d) ? 1 : -1)
                * predicates.orientation(
                        lowest == sites.row(a) ? d : a, lowest == sites.row(b) ? d : b, lowest == sites.row(c) ? d : c);
        return sign != 0 ? sign * ranking.tie() : breaker.inSphere(a, b, c, d);
    }

    private SymbolicPerturbation tieBreaker() {
        if (!tied.get()) {
            tied.set(true);
        }
        return perturbation;
    }

    @Override
    public boolean hasMetTie() {
        return tied.get();
    }
}
