package org.chordale.internal.sphere;

import java.util.Arrays;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The sites of a closed space, whose points are the directions of 3D. Each site is a vector, and at a point they rank by
 * their dot products with it, the greatest first. These are the exact predicates on them, without any perturbation.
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

    /** The sites, with three coordinates that are close where their cells are. */
    public abstract StoredSites places();

    /** Those coordinates for a point of the space. */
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

    /** The sign of the first {@link #axis} on {@link #gap}. */
    public int lead(int a, int b) {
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
        return arePlainlyParallel(a, b, c, d) || gap(a, b).cross(gap(c, d)).isZero();
    }

    /** True only where the two gaps are parallel, and comparisons alone show it. */
    boolean arePlainlyParallel(int a, int b, int c, int d) {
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
                || arePlainlyParallel(a, b, c, d)
                || arePlainlyParallel(a, c, b, d)
                || arePlainlyParallel(a, d, b, c)) {
            return 0;
        }
        return gap(a, d).cross(gap(b, d)).dot(gap(c, d)).signum();
    }

    /** As few sites as span the flat of all the vectors: from one, where they are all the same, to four. */
    public final int[] basis() {
        int[] basis = new int[4];
        int count = 1;
        for (int site = 1; site < size() && count < basis.length; site++) {
            boolean inFlat =
                    switch (count) {
                        case 1 -> areSame(0, site);
                        case 2 -> areSame(0, site) || areParallel(0, basis[1], 0, site);
                        default -> orientation(0, basis[1], basis[2], site) == 0;
                    };
            if (!inFlat) {
                basis[count++] = site;
            }
        }
        return Arrays.copyOf(basis, count);
    }

    /** As {@link LiftedSites#directionsFrom}, for the nearest sites if the direction is 1, and for the farthest if it is -1. */
    @Nullable
    LiftedDirections directionsFrom(int origin, int near, int alsoNear, int direction) {
        return null;
    }
}
