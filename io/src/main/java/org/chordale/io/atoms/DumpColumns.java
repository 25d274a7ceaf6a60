package org.chordale.io.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.text.LineReader;
import org.chordale.io.text.NumberParser;

/**
 * The columns of one frame of a LAMMPS dump. Each coordinate may be plain (x), unwrapped (xu), scaled (xs) or both
 * (xsu), and a dump of two dimensions has no z. They all become lengths.
 */
final class DumpColumns {
    /** In order of preference. */
    private static final List<String> SUFFIXES = List.of("", "u", "s", "su");

    final AtomRows rows;
    private final LineReader lines;
    private final SimulationCell cell;
    private final int width;
    private final int[] positions = new int[3];
    private final boolean[] isScaled = new boolean[3];
    private final boolean[] isUnwrapped = new boolean[3];

    /** The columns of the image flags that are needed to unwrap all axes alike, or -1. */
    private final int[] images = {-1, -1, -1};

    private boolean isComputed;

    DumpColumns(LineReader lines, List<String> columns, SimulationCell cell, ColumnChoice choice) {
        this.lines = lines;
        this.cell = cell;
        this.width = columns.size();
        List<String> names = new ArrayList<>(columns);
        List<String> chosen = new ArrayList<>(choice.coordinates());
        List<String> preferred = suffixesFor(columns);
        for (int i = 0; i < 3; i++) {
            String axis = AtomRows.AXES.get(i);
            List<String> present = preferred.stream()
                    .map(suffix -> axis + suffix)
                    .filter(columns::contains)
                    .toList();
            String name = Stream.concat(present.stream().filter(chosen::contains), present.stream())
                    .findFirst()
                    .orElse("");
            positions[i] = columns.indexOf(name);
            isScaled[i] = name.contains("s");
            isUnwrapped[i] = name.contains("u");
            isComputed |= isScaled[i];
            if (positions[i] >= 0 && !columns.contains(axis)) {
                names.set(positions[i], axis);
                chosen.replaceAll(given -> given.equals(name) ? axis : given);
            }
        }
        this.rows = new AtomRows(lines, names, positions, choice.withCoordinates(chosen, choice.space()));
        checkMixture(columns);
    }

    /** A kind of coordinate that all axes have goes first. */
    private static List<String> suffixesFor(List<String> columns) {
        return SUFFIXES.stream()
                .sorted(Comparator.comparingLong(suffix -> -AtomRows.AXES.stream()
                        .filter(axis -> columns.contains(axis + suffix))
                        .count()))
                .toList();
    }

    /**
     * Where an edge is tilted, unwrapping along it changes the other coordinates too. A length that includes that change
     * does not go with a coordinate along the edge that lacks it, nor the other way round.
     */
    private void checkMixture(List<String> columns) {
        double[][] edges = cell.edges();
        boolean isTriangular = edges[0][1] == 0 && edges[0][2] == 0 && edges[1][2] == 0;
        if (isComputed && !isTriangular && IntStream.range(0, 3).anyMatch(i -> positions[i] >= 0 && !isScaled[i])) {
            throw lines.error("in a general triclinic box the coordinates must be all scaled or all unscaled");
        }
        boolean isMixed = IntStream.range(0, 9).anyMatch(i -> {
            int edge = i / 3;
            int axis = i % 3;
            return positions[edge] >= 0
                    && positions[axis] >= 0
                    && edges[edge][axis] != 0
                    && cell.periodic()[edge]
                    && !isScaled[axis]
                    && isUnwrapped[edge] != isUnwrapped[axis];
        });
        if (!isMixed) {
            return;
        }
        Arrays.setAll(images, i -> positions[i] < 0 ? -1 : columns.indexOf("i" + AtomRows.AXES.get(i)));
        if (IntStream.range(0, 3).allMatch(i -> images[i] >= 0 || positions[i] < 0)) {
            isComputed = true;
        } else {
            Arrays.fill(images, -1);
            rows.note("warning: some coordinates are unwrapped and others not, so in this tilted box an atom that has"
                    + " crossed a side is misplaced; dump x y z, or xu yu zu, or add ix iy iz");
        }
    }

    void add(List<String> fields) {
        if (!isComputed || fields.size() != width) {
            rows.add(lines.number(), fields);
            return;
        }
        double[] values = new double[3];
        double[] periods = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            values[axis] = positions[axis] < 0 ? 0 : rows.coordinate(fields.get(positions[axis]), isScaled[axis]);
            periods[axis] = images[axis] < 0 ? 0 : lines.number(fields.get(images[axis]), "an image flag");
            if (Double.isNaN(values[axis])) {
                rows.addInvalid(
                        lines.number(),
                        fields,
                        "column " + (positions[axis] + 1) + ": "
                                + NumberParser.whyInvalid(fields.get(positions[axis])));
                return;
            }
        }
        rows.add(lines.number(), fields, position(values, periods));
    }

    /** Finds the fractions from z to x, since each length depends only on the later edges. Image flags unwrap them. */
    private double[] position(double[] values, double[] periods) {
        double[][] edges = cell.edges();
        double[] fractions = new double[3];
        for (int axis = 2; axis >= 0; axis--) {
            double rest = values[axis] - cell.origin()[axis];
            for (int edge = axis + 1; edge < 3; edge++) {
                rest -= (fractions[edge] - (isUnwrapped[axis] ? 0 : periods[edge])) * edges[edge][axis];
            }
            fractions[axis] = positions[axis] < 0
                    ? 0
                    : (isScaled[axis] ? values[axis] : rest / edges[axis][axis])
                            + (isUnwrapped[axis] ? 0 : periods[axis]);
        }
        return cell.cartesian(fractions);
    }
}
