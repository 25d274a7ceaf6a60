package org.chordale.internal.sphere;

import java.util.concurrent.atomic.AtomicBoolean;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.predicates.SymbolicPerturbation;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The predicates of the hull for the vectors of {@link ClosedSites} or, where the farthest rank first, for their
 * opposites, with ties broken by symbolic perturbation. The site that is extreme along the first axis plays the
 * infinite vertex.
 */
public final class LiftedClosedSites implements LiftedSites {
    private final ClosedSites vectors;
    private final Ranking ranking;
    private final boolean ranksNearest;
    private final SymbolicPerturbation perturbation;
    private final AtomicBoolean tied;
    private final int infiniteVertex;

    public LiftedClosedSites(ClosedSites vectors, Ranking ranking) {
        this(vectors, ranking, new AtomicBoolean());
    }

    private LiftedClosedSites(ClosedSites vectors, Ranking ranking, AtomicBoolean tied) {
        this.vectors = vectors;
        this.ranking = ranking;
        this.ranksNearest = ranking.direction() > 0;
        this.perturbation = new SymbolicPerturbation(vectors.sites, 2, this::minor, Ranking.NEAREST);
        this.tied = tied;
        int first = 0;
        for (int site = 1; site < vectors.size(); site++) {
            first = compareAtFirstAxis(site, first) < 0 ? site : first;
        }
        this.infiniteVertex = first;
    }

    /** The order of the sites at the point of the first axis, with ties broken as the perturbation breaks them. */
    int compareAtFirstAxis(int a, int b) {
        int sign = vectors.compareAtFirstAxis(a, b);
        return -ranking.direction() * (sign != 0 ? sign : Integer.compare(vectors.sites.row(b), vectors.sites.row(a)));
    }

    /**
     * The sign of a minor that the perturbation asks for. The bits of {@code rows} pick two or three sites, and those
     * of {@code columns} one or two axes.
     */
    private int minor(int[] matrix, int rows, int columns) {
        int a = matrix[Integer.numberOfTrailingZeros(rows)];
        int b = matrix[Integer.numberOfTrailingZeros(rows & (rows - 1))];
        int last = matrix[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rows)];
        int column = Integer.numberOfTrailingZeros(columns);
        if (vectors.areSame(a, b) || (b != last && (vectors.areSame(a, last) || vectors.areSame(b, last)))) {
            return 0;
        }
        return b == last
                ? vectors.gap(a, b).dot(vectors.axis(column)).signum()
                : vectors.minor(a, b, last, column, Integer.numberOfTrailingZeros(columns & (columns - 1)));
    }

    @Override
    public boolean turnsLeft(int a, int b, int c) {
        return conflicts(infiniteVertex, a, b, c);
    }

    @Override
    public boolean conflicts(int a, int b, int c, int d) {
        int sign = vectors.orientation(a, b, c, d);
        return ((sign != 0 ? sign : breakTie(a, b, c, d)) < 0) == ranksNearest;
    }

    private int breakTie(int a, int b, int c, int d) {
        if (!tied.get()) {
            tied.set(true);
        }
        return perturbation.inSphere(a, b, c, d);
    }

    @Override
    public int size() {
        return vectors.size();
    }

    @Override
    public StoredSites sites() {
        return vectors.sites;
    }

    @Override
    public Ranking ranking() {
        return ranking;
    }

    @Override
    public int infiniteVertex() {
        return infiniteVertex;
    }

    @Override
    public LiftedSites select(int[] picks) {
        return new LiftedClosedSites(vectors.select(picks), ranking, tied);
    }

    @Override
    public boolean hasMetTie() {
        return tied.get();
    }

    @Override
    public StoredSites places() {
        return vectors.places();
    }

    @Override
    public ConflictRegion newConflictRegion() {
        return vectors.newConflictRegion(ranking.direction());
    }

    @Override
    public @Nullable LiftedDirections directionsFrom(int origin, int near, int alsoNear) {
        return vectors.directionsFrom(origin, near, alsoNear, ranking.direction());
    }
}
