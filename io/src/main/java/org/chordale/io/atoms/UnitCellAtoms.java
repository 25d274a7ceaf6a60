package org.chordale.io.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fills a unit cell from the atoms of its asymmetric unit. An atom on a special position is mapped onto itself by some
 * operations, up to the rounding of its coordinates, as in 0.3333. It is moved to the mean of those images, which is the
 * special position itself. Where several listed atoms share a place, the one with the highest occupancy stands for all.
 */
final class UnitCellAtoms {
    /** Two positions within this many ångströms are one. No two atoms are that close, and no rounding is that coarse. */
    private static final double SAME_PLACE = 0.1;

    /** Positions are sorted into bins along each edge. */
    private static final int MOST_BINS = 1000;

    /** An image of the listed atom with this number, in fractions from 0 to below 1. */
    record PlacedAtom(int listed, double[] fractions, double occupancy) {}

    private final SimulationCell cell;
    private final List<SymmetryOperation> operations;
    private final List<PlacedAtom> atoms = new ArrayList<>();
    private final Map<List<Integer>, List<Integer>> bins = new HashMap<>();
    private final int binCount;
    private int shared;

    UnitCellAtoms(SimulationCell cell, List<SymmetryOperation> operations) {
        this.cell = cell;
        this.operations = operations;
        double[][] e = cell.edges();
        // The cell is triangular, so no width of it is less than its volume over the square of its longest edge.
        double width = e[0][0] * e[1][1] * e[2][2] / cell.longestEdge() / cell.longestEdge();
        this.binCount = (int) Math.max(1, Math.min(MOST_BINS, width / SAME_PLACE));
    }

    void add(int listed, double[] given, double occupancy) {
        double[] special = given.clone();
        List<double[]> gaps = operations.stream()
                .map(operation -> gap(operation.apply(given), given))
                .filter(this::isSmall)
                .toList();
        gaps.forEach(gap -> Arrays.setAll(special, i -> special[i] + gap[i] / gaps.size()));
        BitSet met = new BitSet();
        for (SymmetryOperation operation : operations) {
            PlacedAtom atom = new PlacedAtom(listed, wrapped(operation.apply(special)), occupancy);
            int other = atomAt(atom.fractions);
            if (other < 0) {
                bins.computeIfAbsent(bin(atom.fractions, 13), bin -> new ArrayList<>(1))
                        .add(atoms.size());
                atoms.add(atom);
            } else if (atoms.get(other).listed != listed && !met.get(other)) {
                met.set(other);
                shared++;
                atoms.set(other, occupancy > atoms.get(other).occupancy ? atom : atoms.get(other));
            }
        }
    }

    /** A fraction that only rounding keeps from 0 or 1 becomes 0. */
    private static double[] wrapped(double[] fractions) {
        return Arrays.stream(fractions)
                .map(f -> Math.abs(f - Math.rint(f)) < 1e-15 ? 0 : f - Math.floor(f))
                .toArray();
    }

    private static double[] gap(double[] a, double[] b) {
        double[] gap = new double[3];
        Arrays.setAll(gap, i -> a[i] - b[i] - Math.rint(a[i] - b[i]));
        return gap;
    }

    private boolean isSmall(double[] gap) {
        return SimulationCell.length(cell.cartesian(gap)) < SAME_PLACE;
    }

    /** One of the 27 bins around a position. Its own is number 13. */
    private List<Integer> bin(double[] fractions, int around) {
        return List.of(
                Math.floorMod((int) (fractions[0] * binCount) + around % 3 - 1, binCount),
                Math.floorMod((int) (fractions[1] * binCount) + around / 3 % 3 - 1, binCount),
                Math.floorMod((int) (fractions[2] * binCount) + around / 9 - 1, binCount));
    }

    private int atomAt(double[] fractions) {
        for (int around = 0; around < 27; around++) {
            for (int atom : bins.getOrDefault(bin(fractions, around), List.of())) {
                if (isSmall(gap(atoms.get(atom).fractions, fractions))) {
                    return atom;
                }
            }
        }
        return -1;
    }

    List<PlacedAtom> atoms() {
        return atoms;
    }

    /** How many atoms were left out because another has their place. */
    int shared() {
        return shared;
    }
}
