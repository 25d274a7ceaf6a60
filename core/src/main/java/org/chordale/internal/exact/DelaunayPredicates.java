package org.chordale.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What {@link PlaneLift} is to the plane, in any dimension: the lifted sites in general position, within the flat that they
 * span. A simplex has {@link #rank()} + 1 different sites. For one thread.
 */
public final class DelaunayPredicates {
    /** Stands in a simplex for the point infinitely far above the sites. */
    public static final int SKY = -1;

    private final StoredSites sites;
    private final int[] axes;
    private final Ranking ranking;
    private final SpaceMinors minors;
    private final Perturbation perturbation;
    private final int[] matrix;
    private final double quantum;

    /** Shared with the copies for other threads. */
    private final AtomicBoolean tied;

    private DelaunayPredicates(StoredSites sites, int[] axes, Ranking ranking, double quantum, AtomicBoolean tied) {
        this.sites = sites;
        this.axes = axes;
        this.ranking = ranking;
        this.quantum = quantum;
        this.tied = tied;
        this.minors = new SpaceMinors(sites, axes, quantum);
        this.perturbation = new Perturbation(sites, axes.length, minors::sign, ranking);
        this.matrix = new int[axes.length + 2];
    }

    public static DelaunayPredicates of(StoredSites sites, Ranking ranking) {
        StoredSites normalized = sites.normalized();
        return new DelaunayPredicates(
                normalized, SpaceMinors.spanningAxes(sites), ranking, normalized.quantum(), new AtomicBoolean());
    }

    /** Point i of the result is point {@code picks[i]} of this, with the same rank and perturbation. */
    public DelaunayPredicates select(int[] picks) {
        return new DelaunayPredicates(sites.select(picks), axes, ranking, quantum, new AtomicBoolean());
    }

    public DelaunayPredicates forAnotherThread() {
        return new DelaunayPredicates(sites, axes, ranking, quantum, tied);
    }

    /** The sites, possibly scaled by a power of two. */
    public StoredSites sites() {
        return sites;
    }

    public Ranking ranking() {
        return ranking;
    }

    /** The dimension of the sites' flat. */
    public int rank() {
        return axes.length;
    }

    int axis(int column) {
        return axes[column];
    }

    /** Whether any answer so far has rested on the perturbation. */
    public boolean hasMetTie() {
        return tied.get();
    }

    private void note(int sign) {
        if (sign == 0 && !tied.get()) {
            tied.set(true);
        }
    }

    /** Whether the simplex at an offset of the array is positively oriented once a site replaces one of its corners. */
    public boolean isPositive(int[] corners, int offset, int replaced, int site) {
        System.arraycopy(corners, offset, matrix, 0, rank() + 1);
        matrix[replaced] = site;
        int sign = minors.sign(matrix, (2 << rank()) - 1, (1 << rank()) - 1);
        note(sign);
        return (sign != 0 ? sign : perturbation.orientation(Arrays.copyOf(matrix, rank() + 1))) > 0;
    }

    /** Whether a site is below a positive simplex, or sees one that has the sky for a corner. */
    public boolean isBeyond(int[] corners, int offset, int site) {
        for (int corner = 0; corner <= rank(); corner++) {
            if (corners[offset + corner] == SKY) {
                return isPositive(corners, offset, corner, site);
            }
        }
        System.arraycopy(corners, offset, matrix, 0, rank() + 1);
        matrix[rank() + 1] = site;
        int sign = minors.sign(matrix, (4 << rank()) - 1, (2 << rank()) - 1);
        note(sign);
        return (sign != 0 ? sign * ranking.direction() : perturbation.lifted(matrix)) > 0;
    }

    /** Without the perturbation: the orientation of a simplex, or with one more site, the side that this is on. */
    public int trueSign(int... matrix) {
        return minors.sign(matrix, (1 << matrix.length) - 1, (1 << (matrix.length - 1)) - 1);
    }

    /** The one primitive equation, within the sites' flat, of the hyperplane through a facet of a true simplex. */
    public List<BigInteger> equationOf(int[] facet) {
        Echelon echelon = new Echelon(rank() + 1);
        Exact[] row = new Exact[rank() + 1];
        for (int site : facet) {
            Arrays.setAll(row, i -> i == rank() ? Exact.ONE : Exact.of(sites.coordinate(site, axes[i])));
            echelon.add(Exact.integers(row));
        }
        List<BigInteger> kernel = List.of(echelon.kernel());
        BigInteger divisor = kernel.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        int sign = kernel.stream()
                .mapToInt(BigInteger::signum)
                .filter(s -> s != 0)
                .findFirst()
                .orElseThrow();
        return kernel.stream()
                .map(entry -> entry.divide(sign > 0 ? divisor : divisor.negate()))
                .toList();
    }
}
