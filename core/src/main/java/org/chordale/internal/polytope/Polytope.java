package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Wall;
import org.jspecify.annotations.Nullable;

/**
 * An intersection of half-spaces in any dimension, exact and without any perturbation, by the double description
 * method of Motzkin, Raiffa, Thompson and Thrall. It starts as a box, or else as the cube of the horizon, so that an
 * unbounded cell is one that still touches that. It is valid until its neighborhood is reset.
 */
public final class Polytope {
    private static final int MOST_PAIRED_BLINDLY = 200;

    final LocalFrame frame;
    final int dimension;
    final List<HalfSpace> halfSpaces = new ArrayList<>();
    List<PolytopeVertex> corners = new ArrayList<>();
    private final Cofactors solver;
    private final ExactVertices stage = new ExactVertices();

    public Polytope(LocalFrame frame, @Nullable LatticeCell box) {
        this.frame = frame;
        this.dimension = frame.dimension;
        // A slope takes up to 3 roundings; the tolerance also covers the cut that a corner is held against.
        this.solver = new Cofactors(dimension + 1, 2 * dimension + frame.roundings);
        for (int wall = 0; wall < 2 * dimension; wall++) {
            halfSpaces.add(
                    box == null
                            ? frame.horizon(wall / 2, wall % 2 * 2 - 1)
                            : frame.wall(box.wall(wall), box.isPeriodic(wall / 2) ? FacetLabel.FENCE : wall));
        }
        for (int signs = 0; signs < 1 << dimension; signs++) {
            int[] tight = new int[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                tight[axis] = 2 * axis + ((signs >> axis) & 1);
            }
            corners.add(new PolytopeVertex(halfSpaces, tight, solver, stage, dimension));
        }
    }

    /** Whether no volume is left. */
    public boolean isEmpty() {
        return corners.isEmpty();
    }

    public boolean isBounded() {
        return corners.stream()
                .noneMatch(corner ->
                        Arrays.stream(corner.tight).anyMatch(cut -> halfSpaces.get(cut).wall < FacetLabel.NONE));
    }

    /** Between two members with the same function, the rows decide whether all is left or nothing. */
    public void cut(HalfSpace cut) {
        List<PolytopeVertex> inside = new ArrayList<>(corners.size() + 8);
        List<PolytopeVertex> on = new ArrayList<>(0);
        List<PolytopeVertex> outside = new ArrayList<>(0);
        for (PolytopeVertex corner : corners) {
            int side = corner.side(cut);
            (side < 0 ? inside : side == 0 ? on : outside).add(corner);
        }
        if (outside.isEmpty() && (!inside.isEmpty() || isEmpty() || frame.winsTie(cut.inner, cut.outer))) {
            return;
        }
        int number = halfSpaces.size();
        halfSpaces.add(cut);
        List<PolytopeVertex> made = new ArrayList<>();
        List<PolytopeVertex> near = inside.size() > MOST_PAIRED_BLINDLY ? sharingCuts(inside, outside) : inside;
        for (PolytopeVertex lost : outside) {
            for (PolytopeVertex kept : near) {
                // Beyond 64 cuts several share a bit, which then shows only that some cut is shared.
                int bits = Long.bitCount(lost.signature & kept.signature);
                if (bits >= dimension - 1 || (bits > 0 && lost.isBlurred() && kept.isBlurred())) {
                    addCrossing(lost, kept, number, made);
                }
            }
        }
        if (!inside.isEmpty()) {
            on.forEach(corner -> corner.addCut(number));
            inside.addAll(on);
            inside.addAll(made);
        }
        corners = inside;
    }

    /** Those corners that lie on enough cuts of the lost ones to end an edge from one. */
    private List<PolytopeVertex> sharingCuts(List<PolytopeVertex> kept, List<PolytopeVertex> lost) {
        boolean[] marked = new boolean[halfSpaces.size()];
        lost.forEach(corner -> Arrays.stream(corner.tight).forEach(cut -> marked[cut] = true));
        List<PolytopeVertex> near = new ArrayList<>();
        for (PolytopeVertex corner : kept) {
            int count = 0;
            for (int cut : corner.tight) {
                count += marked[cut] ? 1 : 0;
            }
            if (count >= dimension - 1) {
                near.add(corner);
            }
        }
        return near;
    }

    /** Two corners are the ends of an edge if they share enough cuts, and no third corner lies on all of those. */
    private void addCrossing(PolytopeVertex lost, PolytopeVertex kept, int cut, List<PolytopeVertex> made) {
        int count = shared(lost.tight, kept.tight, null);
        if (count < dimension - 1) {
            return;
        }
        int[] tight = new int[count + 1];
        shared(lost.tight, kept.tight, tight);
        tight[count] = cut;
        if (lost.tight.length > dimension && kept.tight.length > dimension) {
            for (PolytopeVertex third : corners) {
                if (third != lost && third != kept && shared(third.tight, tight, null) == count) {
                    return;
                }
            }
        }
        made.add(new PolytopeVertex(halfSpaces, tight, solver, stage, dimension));
    }

    private static int shared(int[] a, int[] b, int @Nullable [] result) {
        int count = 0;
        for (int i = 0, j = 0; i < a.length && j < b.length; ) {
            int gap = a[i] - b[j];
            if (gap == 0 && result != null) {
                result[count] = a[i];
            }
            count += gap == 0 ? 1 : 0;
            i += gap <= 0 ? 1 : 0;
            j += gap >= 0 ? 1 : 0;
        }
        return count;
    }

    /** Whether every one of some corners lies on the boundary of a half-space. */
    public boolean liesOn(BitSet face, HalfSpace cut) {
        for (int i = face.nextSetBit(0); i >= 0; i = face.nextSetBit(i + 1)) {
            if (corners.get(i).side(cut) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The vertices short of the horizon, each coordinate correctly rounded. */
    public List<double[]> vertices() {
        return corners.stream()
                .filter(corner -> !corner.isOnHorizon)
                .map(this::place)
                .toList();
    }

    public double[] vertex(int corner) {
        return place(corners.get(corner));
    }

    public int dimension() {
        return dimension;
    }

    public int siteOf(int member) {
        return frame.site(member);
    }

    /** Cuts by a wall with the given number. */
    public void cut(Wall wall, int number) {
        cut(frame.wall(wall, number));
    }

    public int cornerCount() {
        return corners.size();
    }

    BigInteger[][] exactCorners(int... some) {
        return Arrays.stream(some).mapToObj(this::exactCorner).toArray(BigInteger[][]::new);
    }

    public LocalVertex corner(int index) {
        return corners.get(index).vertex();
    }

    /** A corner's homogeneous coordinates in the local frame, with a positive weight last. */
    public BigInteger[] exactCorner(int corner) {
        return corners.get(corner).integers();
    }

    /**
     * Cuts by the bisectors between some first members of the neighborhood and all the others, of which none equals one of the first.
     * Only the pair that is most wrong at some corner is ever tried.
     */
    public void cutAllPairs(int innerCount) {
        Set<PolytopeVertex> settled = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < corners.size(); i++) {
            PolytopeVertex corner = corners.get(i);
            if (settled.add(corner)) {
                HalfSpace worst = frame.bisector(
                        corner.extreme(frame, 0, innerCount, 1), corner.extreme(frame, innerCount, frame.count(), -1));
                if (corner.side(worst) > 0) {
                    cut(worst);
                    i = -1;
                }
            }
        }
    }

    private double[] place(PolytopeVertex corner) {
        double[] point = new double[dimension];
        Arrays.setAll(point, axis -> corner.rounded(axis, frame.origin(axis)));
        return point;
    }

    /** The local coordinates of all vertices of a bounded polytope, each within 2^-40 of its distance. */
    double[] roughVertices() {
        double[] points = new double[dimension * corners.size()];
        for (int i = 0; i < corners.size(); i++) {
            PolytopeVertex corner = corners.get(i);
            double reach = 0;
            for (int axis = 0; axis < dimension; axis++) {
                reach = Math.max(reach, Math.abs(corner.coordinate(axis)));
            }
            if (!(corner.error() <= 0x1p-40 * reach)) {
                corner.refine();
            }
            for (int axis = 0; axis < dimension; axis++) {
                points[dimension * i + axis] = corner.coordinate(axis);
            }
        }
        return points;
    }
}
