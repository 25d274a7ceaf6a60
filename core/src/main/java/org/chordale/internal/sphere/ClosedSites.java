package org.chordale.internal.sphere;

import java.util.Arrays;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The sites of a <em>closed space</em>: the sphere or the two-sided plane, whose points are the directions of 3D. Each
 * site is a vector, and at a point the sites rank by their dot products with it, the greatest first. So the bisector of
 * two sites is the great circle whose normal is their difference, or {@link #gap}. These are the exact predicates,
 * without any perturbation.
 */
public abstract class ClosedSites {
    protected final StoredSites sites;

    public ClosedSites(StoredSites sites) {
        this.sites = sites;
    }

    public final StoredSites stored() {
        return sites;
    }

    public final int size() {
        return sites.size();
    }

    /** Site i of the result is site {@code picks[i]} of these. */
    public abstract ClosedSites select(int[] picks);

    /** The vector of site a less that of b. */
    public abstract LazyVector gap(int a, int b);

    /** The sign of the determinant of the vectors from d to a, b and c. */
    public abstract int orientation(int a, int b, int c, int d);

    /** One of three independent linear forms, with a positive determinant, along which ties are broken. */
    public abstract LazyVector axis(int column);

    /** The sites as points of 3D for a search tree, such that sites with nearby cells are near each other. */
    public abstract StoredSites places();

    /** A point of the space in the coordinates of the {@link #places()}. */
    public abstract double[] placeOf(LazyVector point);

    public abstract ConflictRegion newConflictRegion(int direction);

    /** Whether two sites have the same vector. */
    public boolean areSame(int a, int b) {
        return sites.x(a) == sites.x(b) && sites.y(a) == sites.y(b) && sites.parameter(a) == sites.parameter(b);
    }

    /** 1 where site a ranks before b at a point, -1 where after it, and else 0. */
    public int compareAt(int a, int b, LazyVector point) {
        return gap(a, b).dot(point).signum();
    }

    /** Compares two sites at the point of the first {@link #axis}, as {@link #compareAt} does. */
    public int compareAtFirstAxis(int a, int b) {
        return compareAt(a, b, axis(0));
    }

    /** The sign of the minor of two {@link #axis} columns, for the vectors from c to a and b. */
    public int minor(int a, int b, int c, int column, int otherColumn) {
        return gap(a, c)
                .cross(gap(b, c))
                .dot(axis(column).cross(axis(otherColumn)))
                .signum();
    }

    /** Whether the gap of a and b and that of c and d, of which neither is zero, lie on one line. */
    boolean areParallel(int a, int b, int c, int d) {
        boolean meet = a == c || a == d || b == c || b == d;
        if (meet && !sites.isWeighted()) {
            // Without weights the vectors are in strictly convex position.
            return (areSame(a, c) && areSame(b, d)) || (areSame(a, d) && areSame(b, c));
        }
        return areParallelBySymmetry(a, b, c, d) || gap(a, b).cross(gap(c, d)).isZero();
    }

    /**
     * A shortcut for {@link #areParallel}: true only if the two gaps are parallel, and comparisons of the input show
     * it.
     */
    boolean areParallelBySymmetry(int a, int b, int c, int d) {
        return false;
    }

    /** Whether the gaps of three pairs of sites span the space. */
    final boolean areIndependent(int... pairs) {
        int[] distinct = new int[pairs.length];
        int[] incidence = new int[3 * pairs.length];
        int count = 0;
        for (int i = 0; i < pairs.length; i++) {
            int at = 0;
            for (distinct[count] = pairs[i]; distinct[at] != pairs[i]; ) {
                at++;
            }
            count = Math.max(count, at + 1);
            incidence[3 * at + i / 2] += 1 - 2 * (i % 2);
        }
        if (count > 4) {
            return gap(pairs[0], pairs[1])
                            .cross(gap(pairs[2], pairs[3]))
                            .dot(gap(pairs[4], pairs[5]))
                            .signum()
                    != 0;
        }
        // Among four sites, the determinant is theirs times that of how the gaps combine them.
        int combination = 0;
        for (int i = 0; i < 3; i++) {
            combination += incidence[i]
                    * (incidence[3 + (i + 1) % 3] * incidence[6 + (i + 2) % 3]
                            - incidence[3 + (i + 2) % 3] * incidence[6 + (i + 1) % 3]);
        }
        return combination != 0 && orientation(distinct[0], distinct[1], distinct[2], distinct[3]) != 0;
    }

    public final int exactOrientation(int a, int b, int c, int d) {
        if (areSame(a, b)
                || areSame(a, c)
                || areSame(a, d)
                || areSame(b, c)
                || areSame(b, d)
                || areSame(c, d)
                || areParallelBySymmetry(a, b, c, d)
                || areParallelBySymmetry(a, c, b, d)
                || areParallelBySymmetry(a, d, b, c)) {
            return 0;
        }
        return gap(a, d).cross(gap(b, d)).dot(gap(c, d)).signum();
    }

    /** An affine basis of all the vectors: from one site, where they are all the same, to four. */
    public final int[] basis() {
        int[] basis = new int[4];
        int count = 1;
        for (int site = 1; site < size() && count < basis.length; site++) {
            boolean isSpanned =
                    switch (count) {
                        case 1 -> areSame(0, site);
                        case 2 -> areSame(0, site) || areParallel(0, basis[1], 0, site);
                        default -> orientation(0, basis[1], basis[2], site) == 0;
                    };
            if (!isSpanned) {
                basis[count++] = site;
            }
        }
        return Arrays.copyOf(basis, count);
    }

    /**
     * As {@link LiftedSites#directionsFrom}, for the nearest sites if the direction is 1, and for the farthest if it is
     * -1.
     */
    @Nullable
    LiftedDirections directionsFrom(int origin, int near, int alsoNear, int direction) {
        return null;
    }
}
