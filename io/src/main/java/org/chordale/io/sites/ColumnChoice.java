package org.chordale.io.sites;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.chordale.Metric;
import org.chordale.Space;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user asked for, each by name or by number from 1.
 *
 * @param coordinates empty to look for the usual names, such as x and y
 * @param radii the radius of each kind of atom, if those were given in place of a column
 * @param metric if it has weights and no column is named for them, the column weight or radius is used
 * @param keepsAttributes whether the other columns are needed
 * @param space null to choose the sphere for columns named as longitude and latitude, and flat space otherwise
 * @param isOfAmounts whether the one coordinate is an amount, which must not be negative, and is zero if it is blank
 * @param whyNoShapes what to say of a row that is a line or a polygon; null if such rows are sites
 */
public record ColumnChoice(
        List<String> coordinates,
        @Nullable String weight,
        @Nullable String radius,
        Map<String, Double> radii,
        Metric metric,
        boolean keepsAttributes,
        @Nullable Space space,
        ReadOptions options,
        boolean isOfAmounts,
        @Nullable String whyNoShapes) {
    private static final String OUTLINES = "outlines go with --clip";

    /** A choice for a table of sites. */
    public ColumnChoice(
            List<String> coordinates,
            @Nullable String weight,
            @Nullable String radius,
            Map<String, Double> radii,
            Metric metric,
            boolean keepsAttributes,
            @Nullable Space space,
            ReadOptions options) {
        this(coordinates, weight, radius, radii, metric, keepsAttributes, space, options, false, OUTLINES);
    }

    /** The choice for a table without positions. Its rows are read as sites on a line, each at its amount. */
    public static ColumnChoice ofAmounts(String column, ReadOptions options) {
        return new ColumnChoice(
                List.of(column), null, null, Map.of(), Metric.EUCLIDEAN, true, Space.PLANE, options, true, OUTLINES);
    }

    /** A choice of coordinates alone, without weights or attributes. */
    public static ColumnChoice ofPoints(List<String> coordinates, @Nullable Space space, ReadOptions options) {
        return new ColumnChoice(coordinates, null, null, Map.of(), Metric.EUCLIDEAN, false, space, options);
    }

    /** The choice for a file of query points. The sites' layer, frame and id column do not apply to it. */
    public ColumnChoice forPoints(List<String> columns, @Nullable Space where) {
        return ofPoints(columns, where, options.forOtherFile(options.skipsInvalid(), null));
    }

    public ColumnChoice withCoordinates(List<String> columns, @Nullable Space where) {
        return new ColumnChoice(
                columns, weight, radius, radii, metric, keepsAttributes, where, options, isOfAmounts, whyNoShapes);
    }

    /** The same with weights from a column, unless that is null. */
    public ColumnChoice withWeights(@Nullable String column) {
        return column == null
                ? this
                : new ColumnChoice(coordinates, column, null, Map.of(), Metric.POWER, keepsAttributes, space, options);
    }

    public ColumnChoice withOptions(ReadOptions others) {
        return new ColumnChoice(
                coordinates, weight, radius, radii, metric, keepsAttributes, space, others, isOfAmounts, whyNoShapes);
    }

    public ColumnChoice keepingAttributes(boolean keeps) {
        return new ColumnChoice(coordinates, weight, radius, radii, metric, keeps, space, options);
    }

    /**
     * The same with lines and polygons as sites, unless weights, the space or one of some other options rules them out.
     */
    public ColumnChoice takingShapes(List<String> conflicting) {
        String weighting = weight != null
                ? "--weight"
                : radius != null
                        ? "--radius"
                        : !radii.isEmpty()
                                ? "--radii"
                                : "--metric " + metric.name().toLowerCase(Locale.ROOT);
        String option = isWeighted()
                ? weighting
                : space == Space.TWO_SIDED
                        ? "--space two-sided"
                        : conflicting.stream().findFirst().orElse(null);
        return new ColumnChoice(
                coordinates,
                weight,
                radius,
                radii,
                metric,
                keepsAttributes,
                space,
                options,
                isOfAmounts,
                option == null ? null : option + " is not for lines and polygons");
    }

    /** The refusal, if an option rules out the lines and polygons that the command would otherwise take. */
    public Optional<String> conflictWithShapes() {
        return Optional.ofNullable(whyNoShapes).filter(reason -> !reason.equals(OUTLINES));
    }

    public boolean isCurved() {
        return metric.isCurved();
    }

    boolean isWeighted() {
        return metric != Metric.EUCLIDEAN;
    }
}
