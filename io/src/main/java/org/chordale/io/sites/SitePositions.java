package org.chordale.io.sites;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.TwoSidedPoint;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;

/** Chooses the space and the coordinate columns of a table, and collects the sites' positions from its rows. */
final class SitePositions {
    /** By this share, a vector's length may differ from 1, or from those of the others. */
    private static final double LENGTH_TOLERANCE = 0.02;

    /** Vectors whose mean direction is longer than this lie in a small cap. */
    private static final double NARROW_CAP = 0.9;

    private final String file;
    private final TableHeader header;
    private final ColumnChoice choice;
    private final FieldParser parser;
    private final Space space;
    private final int[] axes;
    private final int side;

    /** Whether points of the sphere are given as vectors from its center. */
    private final boolean areVectors;

    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final BitSet onTheBack = new BitSet();
    private final double[] pending;
    private boolean isPendingOnBack;
    private int count;

    SitePositions(String file, TableHeader header, ColumnChoice choice, FieldParser parser) {
        this.file = file;
        this.header = header;
        this.choice = choice;
        this.parser = parser;
        this.space = spaceOf(header, choice);
        List<String> chosen = chosenColumns(header, choice);
        this.axes = choice.isOfAmounts()
                ? new int[] {header.resolve(chosen.get(0), "--value")}
                : space == Space.SPHERE ? header.degrees(chosen) : header.coordinates(chosen);
        this.side = space == Space.TWO_SIDED ? header.find(List.of("side")) : TableHeader.ABSENT;
        this.areVectors =
                choice.space() == Space.SPHERE && axes.length == 3 && !header.isGeographic(choice.coordinates());
        this.pending = new double[axes.length];
        if (space != Space.PLANE && axes.length != 2 && !areVectors) {
            throw new InputException(file + ": " + (space == Space.SPHERE ? "the sphere" : "the two-sided plane")
                    + " takes two coordinates, not " + axes.length
                    + "; choose them with --coords, or give --space plane");
        }
    }

    static Space spaceOf(TableHeader header, ColumnChoice choice) {
        return choice.space() != null
                ? choice.space()
                : header.isGeographic(chosenColumns(header, choice)) ? Space.SPHERE : Space.PLANE;
    }

    /**
     * The columns that the user chose. If the last usual one is the column of values, as z often is, it is the others.
     */
    private static List<String> chosenColumns(TableHeader header, ColumnChoice choice) {
        String values = choice.options().selection().valueColumn();
        if (values == null || !choice.coordinates().isEmpty()) {
            return choice.coordinates();
        }
        int[] usual = header.isGenerated() && !header.hasCoordinates()
                ? IntStream.range(0, header.size()).toArray()
                : header.coordinates(List.of());
        return (usual.length == 3 || usual.length == 4) && header.isNamedBy(usual[usual.length - 1], values)
                ? IntStream.of(usual)
                        .limit(usual.length - 1)
                        .mapToObj(column -> String.valueOf(column + 1))
                        .toList()
                : List.of();
    }

    int[] columns() {
        return axes.clone();
    }

    /** What the user should know about how the columns were understood. */
    Optional<String> note() {
        if (areVectors) {
            return Optional.of(
                    "the vectors were turned into longitude and latitude; measures are in metres on the Earth,"
                            + " whose radius is " + Decimals.of(Sites.EARTH_RADIUS));
        }
        if (choice.space() != null || choice.coordinates().isEmpty() || space != Space.PLANE || axes.length != 2) {
            return Optional.empty();
        }
        boolean swapped = header.namesDegrees(axes[1], axes[0]);
        return swapped || header.namesDegrees(axes[0], axes[1])
                ? Optional.of("warning: " + parser.label(axes[0]) + " and " + parser.label(axes[1]) + " are named as "
                        + (swapped ? "latitude and longitude" : "longitude and latitude")
                        + ", but were read as x and y; for degrees give --space sphere")
                : Optional.empty();
    }

    /** Parses a row's position. It becomes that of a site only with {@link #accept}. */
    void read(long line, List<String> fields) {
        for (int i = 0; i < axes.length; i++) {
            pending[i] = space == Space.SPHERE && !areVectors
                    ? parser.degrees(line, fields, axes[i], i == 1)
                    : choice.isOfAmounts()
                            ? parser.amount(line, fields, axes[i])
                            : parser.number(line, fields, axes[i]);
        }
        if (areVectors && pending[0] == 0 && pending[1] == 0 && pending[2] == 0) {
            throw parser.invalidRow(line, axes[0], "a vector of zeros is no point of the sphere");
        }
        isPendingOnBack = side != TableHeader.ABSENT && parser.isBack(line, fields, side);
    }

    void accept() {
        for (double coordinate : pending) {
            coordinates.add(coordinate);
        }
        onTheBack.set(count++, isPendingOnBack);
    }

    Sites build() {
        double[] values = coordinates.build().toArray();
        // A curved diagram is computed in a projection, where the sphere's limits on weights do not hold.
        boolean isProjected = space == Space.SPHERE && choice.isCurved() && choice.space() == null;
        return sitesIn(
                isProjected ? Space.PLANE : space,
                axes.length,
                areVectors ? inDegrees(values) : values,
                site -> onTheBack.get(site) ? Side.BACK : Side.FRONT);
    }

    static Sites sitesIn(Space space, int dimension, double[] values, IntFunction<Side> sides) {
        return switch (space) {
            case PLANE -> Sites.of(dimension, values);
            case SPHERE -> Sites.onSphere(values);
            case TWO_SIDED ->
                Sites.twoSided(IntStream.range(0, values.length / 2)
                        .mapToObj(i -> TwoSidedPoint.on(sides.apply(i), values[2 * i], values[2 * i + 1]))
                        .toArray(TwoSidedPoint[]::new));
        };
    }

    /**
     * The vectors must have the length 1, or else one length and directions that spread. Otherwise they are more likely
     * a longitude, a latitude and a height.
     */
    private double[] inDegrees(double[] vectors) {
        double[] degrees = new double[2 * count];
        double[] mean = new double[3];
        DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
        for (int site = 0; site < count; site++) {
            double x = vectors[3 * site] + 0.0;
            double y = vectors[3 * site + 1] + 0.0;
            double z = vectors[3 * site + 2] + 0.0;
            double length = Math.hypot(Math.hypot(x, y), z);
            degrees[2 * site] = Math.toDegrees(StrictMath.atan2(y, x));
            degrees[2 * site + 1] = Math.toDegrees(StrictMath.atan2(z, StrictMath.hypot(x, y)));
            lengths.accept(length);
            for (int axis = 0; axis < 3; axis++) {
                mean[axis] += vectors[3 * site + axis] / length / count;
            }
        }
        boolean areUnit = lengths.getMin() >= 1 - LENGTH_TOLERANCE && lengths.getMax() <= 1 + LENGTH_TOLERANCE;
        boolean surround = lengths.getMax() <= (1 + 2 * LENGTH_TOLERANCE) * lengths.getMin()
                && Math.hypot(Math.hypot(mean[0], mean[1]), mean[2]) < NARROW_CAP;
        if (!areUnit && !surround) {
            throw new InputException(
                    file + ": three coordinates on the sphere are unit vectors, but their lengths run from "
                            + Decimals.of(lengths.getMin()) + " to " + Decimals.of(lengths.getMax())
                            + "; divide each by its length, or choose a longitude and a latitude with --coords");
        }
        return degrees;
    }

    String describe() {
        return header.name(axes[0]).equals(SiteTableBuilder.GEOMETRY_AXES.get(0))
                ? "points"
                : (choice.isOfAmounts() ? "values " : "coordinates ")
                        + IntStream.of(axes).mapToObj(parser::label).collect(Collectors.joining(", "));
    }

    String describeSides() {
        return space != Space.TWO_SIDED
                ? ""
                : side == TableHeader.ABSENT ? "; all on the front" : "; side " + parser.label(side);
    }
}
