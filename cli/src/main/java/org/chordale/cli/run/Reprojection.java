package org.chordale.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.CrsTransform;
import org.chordale.io.crs.PolygonTransform;
import org.chordale.io.layer.DegreeOutput;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Brings a run's sites, query points and outline into the coordinate system that it computes in.
 *
 * @param sourceCrs the coordinate system of the sites' file
 * @param isLocal whether a local projection was chosen automatically, because the metric or the command needs a plane
 */
public record Reprojection(
        @Nullable Crs sourceCrs, @Nullable Crs workingCrs, boolean isLocal) {
    /** The most by which a local projection may stretch a distance. */
    private static final double MAX_DISTORTION = 0.05;

    /** If a projection rotates north by more degrees than this, it is probably meant for another region. */
    private static final double MAX_ROTATION = 45;

    private static final int SAMPLE = 256;

    static Reprojection of(SiteTable table, @Nullable String crsOption, ColumnChoice choice, boolean needsPlane) {
        Crs own = table.crs();
        if (crsOption != null) {
            Crs wanted = parse(crsOption);
            if (table.sites().dimension() != 2
                    || choice.space() == Space.TWO_SIDED
                    || (choice.space() == Space.PLANE && wanted.isGeographic())) {
                throw new InputException("--crs " + wanted
                        + (table.sites().dimension() != 2
                                ? " takes two coordinates, but there are " + table.description()
                                        + "; choose two, as in --coords x,y"
                                : " does not go with that --space; drop one of them"));
            }
            return new Reprojection(own == null ? wanted : own, wanted, false);
        }
        return needsPlane
                        && own != null
                        && own.isGeographic()
                        && (choice.space() == null || choice.space() == Space.SPHERE)
                ? new Reprojection(own, localProjection(onSphere(table.sites())), true)
                : new Reprojection(own, own, false);
    }

    /** The system that {@code --crs} names. */
    static Crs parse(String option) {
        Crs wanted;
        try {
            wanted = Crs.parse(option);
        } catch (IllegalArgumentException e) {
            throw new InputException("--crs " + InputException.quote(option) + ": " + e.getMessage(), e);
        }
        if (wanted.isInGrads()) {
            throw new InputException(
                    "--crs " + wanted + " counts angles in grads; choose a system in degrees, such as EPSG:4326");
        }
        return wanted;
    }

    /** Null if the results are written as they are computed. The tolerance is in metres. */
    public @Nullable DegreeOutput outputDegrees(double tolerance) {
        return isLocal ? new DegreeOutput(Objects.requireNonNull(sourceCrs), tolerance) : null;
    }

    /**
     * For a curved metric and for shapes, the reader leaves degrees as plane coordinates. This puts all their points on
     * the sphere.
     */
    private static Sites onSphere(Sites degrees) {
        try {
            return Sites.onSphere(SiteSample.vertices(degrees));
        } catch (IllegalArgumentException e) {
            throw new InputException(e.getMessage() + "; give --space plane if they are not degrees", e);
        }
    }

    /** Centers the projection on the 3D bounding box of the sites. A mean would be pulled towards clusters. */
    private static Crs localProjection(Sites sites) {
        double[] middle = IntStream.range(0, 3)
                .mapToObj(axis -> IntStream.range(0, sites.size())
                        .mapToDouble(site -> sites.unitVector(site)[axis])
                        .summaryStatistics())
                .mapToDouble(range -> range.getCount() == 0 ? 1 : range.getMin() + range.getMax())
                .toArray();
        return Crs.local(
                (double) Math.round(100 * Math.toDegrees(Math.atan2(middle[1], middle[0]))) / 100,
                (double) Math.round(100 * Math.toDegrees(Math.atan2(middle[2], Math.hypot(middle[0], middle[1]))))
                        / 100);
    }

    /** The relative stretch of Lambert's projection r Earth radii from its center: 1 / √(1 - r² / 4) - 1. */
    private static double distortion(double east, double north) {
        double half = Math.hypot(east, north) / (2 * Sites.EARTH_RADIUS);
        return 1 / Math.sqrt(Math.max(0, 1 - half * half)) - 1;
    }

    /** Returns the note that reports a local projection, or refuses the input if the distortion is too great. */
    private String distortionNote(String file, DoubleStream distortions) {
        double distortion = distortions.max().orElse(0);
        if (!(distortion <= MAX_DISTORTION)) {
            throw new InputException(
                    file
                            + ": this job needs a plane, but the data is too wide for one projection, which would stretch distances by more than 5%; split it by region, choose a projection with --crs, take the degrees as flat with --space plane, or for a diagram of points use --metric power on the sphere");
        }
        return String.format(
                Locale.ROOT,
                "computed in metres in the projection %s, and distances among these points are off by at most %.2g%%",
                workingCrs,
                100 * distortion);
    }

    private boolean needsTransform(@Nullable Crs from) {
        return from != null && workingCrs != null && !from.isSameAs(workingCrs);
    }

    /** What to say of moving some points, of which a sample is given. */
    private List<String> notesOn(Crs from, Stream<double[]> sample) {
        Crs to = Objects.requireNonNull(workingCrs);
        List<String> notes = new ArrayList<>(isLocal ? List.of() : List.of("moved from " + from + " to " + to));
        List<Crs> unsure =
                Stream.of(from, to).filter(crs -> !crs.hasDatumShift()).toList();
        CrsTransform transform = new CrsTransform(from, to);
        if (!unsure.isEmpty() || sample.anyMatch(point -> transform.isDatumInDoubt(point[0], point[1]))) {
            notes.add("the datum is in doubt: no shift of datum is known for "
                    + (unsure.isEmpty() ? "some of these places" : "the whole area of " + unsure.get(0))
                    + ", so positions may be off by some hundred metres");
        }
        return notes;
    }

    /**
     * Reprojects the points of a file. Those without a coordinate system are taken to be in that of the sites.
     *
     * @param declared whether the user named the system, which the points then get even if they do not move
     */
    SiteTable apply(String file, SiteTable table, boolean declared, boolean skipsInvalid) {
        return apply(file, table, declared, skipsInvalid, point -> true);
    }

    /** The same for further points. One that is too far from the sites has no place in their local projection. */
    SiteTable applyToPoints(String file, SiteTable table, boolean skipsInvalid) {
        return apply(
                file,
                table,
                false,
                skipsInvalid,
                point -> !isLocal || distortion(point[0], point[1]) <= MAX_DISTORTION);
    }

    private SiteTable apply(
            String file, SiteTable table, boolean declared, boolean skipsInvalid, Predicate<double[]> hasPlace) {
        Crs from = table.crs() != null ? table.crs() : sourceCrs;
        Sites sites = table.sites();
        if (from == null || workingCrs == null || sites.dimension() != 2 || !(declared || needsTransform(from))) {
            return table;
        }
        BiFunction<Double, Double, double @Nullable []> transform = pointsFrom(from);
        MovedSites moved = !sites.hasShapes()
                ? MovedSites.ofPoints(
                        table,
                        transform.andThen(point -> point != null && hasPlace.test(point) ? point : null),
                        from,
                        workingCrs)
                : needsTransform(from) ? MovedSites.ofShapes(table, from, workingCrs) : MovedSites.unmoved(sites);
        int[] kept = moved.kept();
        int count = kept.length;
        String fault = moved.fault();
        if (!fault.isEmpty() && (!skipsInvalid || count == 0)) {
            throw new InputException(file + ", " + fault + (count == 0 ? ", nor has any other" : "")
                    + "; check that the axes are not swapped, or choose a system that covers it with --crs"
                    + (count == 0 ? "" : ", or give --skip-invalid"));
        }
        List<String> notes = new ArrayList<>(
                needsTransform(from) && count > 0
                        ? notesOn(
                                from,
                                SiteSample.withOutermost(sites, SAMPLE)
                                        .mapToObj(sites::point)
                                        .filter(point -> transform.apply(point[0], point[1]) != null))
                        : List.of());
        if (isLocal) {
            double[] placed = SiteSample.vertices(moved.sites());
            notes.add(distortionNote(
                    file,
                    IntStream.range(0, placed.length / 2)
                            .mapToDouble(i -> distortion(placed[2 * i], placed[2 * i + 1]))));
        }
        if (needsTransform(from)
                && from.isGeographic()
                && count > 0
                && SiteSample.bounds(sites).getWidth() < 90) {
            rotationNote(sites.point(kept[0]), transform).ifPresent(notes::add);
        }
        if (fault.isEmpty()) {
            return table.withPositions(moved.sites(), workingCrs, notes);
        }
        notes.add("rows skipped: " + (sites.size() - count) + ", the first at " + file + ", " + fault);
        return table.select(kept, moved.sites(), workingCrs, notes);
    }

    /** Takes a point to the working system, or to null if it has no place there. */
    BiFunction<Double, Double, double @Nullable []> pointsFrom(@Nullable Crs from) {
        return needsTransform(from)
                ? new CrsTransform(Objects.requireNonNull(from), Objects.requireNonNull(workingCrs))::tryApply
                : (x, y) -> new double[] {x, y};
    }

    private Optional<String> rotationNote(double[] degrees, BiFunction<Double, Double, double @Nullable []> transform) {
        double[] here = transform.apply(degrees[0], degrees[1]);
        double[] north = Math.abs(degrees[1]) < 60 ? transform.apply(degrees[0], degrees[1] + 0.01) : null;
        double rotation = here == null || north == null
                ? 0
                : Math.abs(Math.toDegrees(Math.atan2(north[0] - here[0], north[1] - here[1])));
        return Optional.of("warning: north is turned by " + Math.round(rotation)
                        + " degrees at the first point; check that " + workingCrs + " is meant for this region")
                .filter(note -> rotation > MAX_ROTATION);
    }

    /**
     * Reprojects a valid outline, which in degrees lies on the world map. Without a system it is in that of the sites.
     */
    Geometry apply(String name, Geometry outline, @Nullable Crs system, Consumer<String> notes) {
        Crs from = system != null ? system : sourceCrs;
        if (from == null || workingCrs == null || !needsTransform(from)) {
            return outline;
        }
        Geometry moved;
        try {
            moved = PolygonTransform.ofOutline(outline, from, workingCrs);
        } catch (IllegalArgumentException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
        notesOn(from, Arrays.stream(outline.getCoordinates()).limit(SAMPLE).map(point ->
                        new double[] {point.x, point.y}))
                .forEach(note -> notes.accept("the outline: " + note));
        if (isLocal) {
            notes.accept("the domain: "
                    + distortionNote(
                            name,
                            Arrays.stream(moved.getCoordinates()).mapToDouble(point -> distortion(point.x, point.y))));
        }
        return moved;
    }
}
