package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.DemandOptions;
import org.chordale.cli.option.QueryOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.locationtech.jts.geom.Envelope;

/** Reads the files of points that go with one frame of sites: queries, demand, and points to count. */
public final class PointFiles {
    private final Console console;
    private final String sitesName;
    private final SiteTable asRead;
    private final Reprojection reprojection;

    /** The tables of points as they were read, by their reprojected positions. */
    private final IdentityHashMap<Sites, SiteTable> asGiven = new IdentityHashMap<>();

    /** The table has the sites before their reprojection. */
    PointFiles(Console console, String sitesName, SiteTable asRead, Reprojection reprojection) {
        this.console = console;
        this.sitesName = sitesName;
        this.asRead = asRead;
        this.reprojection = reprojection;
    }

    private SiteTable read(String file, ColumnChoice choice) throws IOException {
        String name = SiteOptions.name(file);
        try (InputStream source = FileAccess.open(file, console)) {
            FrameSource frames = new FrameSource(name, source, choice);
            SiteTable table = frames.first();
            return frames.next() == null
                    ? table
                    : table.withNote("warning: " + name + " has several frames, and only the first is read");
        }
    }

    /** How a file of points is read. Columns that the user has named for it are read as degrees if the sites were. */
    ColumnChoice choiceOfPoints(List<String> coordinates, ColumnChoice ofSites) {
        return coordinates.isEmpty()
                ? ofSites.forPoints(ofSites.coordinates(), ofSites.space())
                : ofSites.forPoints(
                        coordinates,
                        reprojection.isLocal() ? Space.SPHERE : asRead.sites().space());
    }

    /** As {@link #readPoints}. The queries keep their attributes if the sites do. */
    public SiteTable readQueries(
            String file, QueryOptions queries, ColumnChoice ofSites, SiteTable sites, Reporter reporter)
            throws IOException {
        ColumnChoice choice = choiceOfPoints(queries.coordinates, ofSites).keepingAttributes(ofSites.keepsAttributes());
        String values = ofSites.options().selection().valueColumn();
        ReadOptions framed = choice.options().withFrame(queries.frame).withLayer(queries.layer);
        return readOtherPoints(
                file,
                choice.withOptions(
                        values == null || sites.sites().dimension() > 2 ? framed : framed.withValues(values)),
                sites,
                OtherFile.QUERY,
                reporter::note);
    }

    /** As {@link #readQueries}, for the points of {@code --demand}. The column of their amounts is read as weights. */
    public SiteTable readDemand(DemandOptions demand, ColumnChoice ofSites, SiteTable sites, Reporter reporter)
            throws IOException {
        ColumnChoice points = choiceOfPoints(demand.coordinates, ofSites).withWeights(demand.weight);
        return readOtherPoints(
                Objects.requireNonNull(demand.file),
                points.withOptions(points.options().withLayer(demand.layer)),
                sites,
                OtherFile.DEMAND,
                reporter::note);
    }

    /** As {@link #readPoints}, for a file that has options of its own. */
    SiteTable readOtherPoints(String file, ColumnChoice choice, SiteTable sites, OtherFile kind, Consumer<String> notes)
            throws IOException {
        try {
            return readPoints(file, choice, sites, kind, note -> notes.accept(kind.reworded(note)));
        } catch (InputException e) {
            throw kind.reworded(e);
        }
    }

    /** Reads query points from one frame of a file, and reprojects them to match the sites. */
    public SiteTable readPoints(String file, ColumnChoice choice, SiteTable sites, Reporter reporter)
            throws IOException {
        return readPoints(file, choice, sites, OtherFile.QUERY, reporter::note);
    }

    private SiteTable readPoints(
            String file, ColumnChoice choice, SiteTable sites, OtherFile kind, Consumer<String> notes)
            throws IOException {
        SiteTable given = read(file, choice);
        SiteTable points = reprojection.applyToPoints(
                SiteOptions.name(file), given, choice.options().skipsInvalid());

        if (sites.sites().dimension() != points.sites().dimension()
                || sites.sites().space() != points.sites().space()) {
            throw new InputException(SiteOptions.name(file) + " has " + points.description() + ", but " + sitesName
                    + " has " + sites.description()
                    + (sites.crs() == null
                                    && points.crs() != null
                                    && sites.sites().dimension() == 2
                            ? "; name the sites' coordinate system with --crs, or make them match with --coords or --space"
                            : "; make them match with --coords or --space"));
        }
        notes.accept(SiteOptions.name(file) + ": " + kind.counted(points.sites().size())
                + ("; " + points.description()).replaceFirst("^; points(?=;|$)", ""));
        points.notes()
                .forEach(note ->
                        notes.accept(note.startsWith("moved from") ? SiteOptions.name(file) + ": " + note : note));
        if (MapUnits.areStrayDegrees(given, sites.sites())) {
            notes.accept("warning: " + SiteOptions.name(file)
                    + ": the coordinates look like degrees, but are taken as those of"
                    + " the sites; if they are degrees, name their columns lon and lat"
                    + (sites.crs() == null ? ", and the sites' system with --crs" : ""));
        }
        if (sites.sites().dimension() == 2) {
            if (sites.crs() == null && points.crs() != null && points.sites().size() > 0) {
                notes.accept("the sites name no coordinate system, and are taken to be in that of "
                        + SiteOptions.name(file) + ", " + points.crs());
                if (MapDomain.isFar(JtsPolygons.FACTORY.toGeometry(SiteSample.bounds(points.sites())), sites.sites())) {
                    notes.accept("warning: " + SiteOptions.name(file)
                            + " lies far from all sites; if they are in another system, name it with --crs");
                }
            }
            Envelope bounds = SiteSample.bounds(sites.sites());
            bounds.expandBy(bounds.getDiameter() / 10);
            new SwappedAxes(given, reprojection)
                    .warning(SiteOptions.name(file), JtsPolygons.FACTORY.toGeometry(bounds), "the region of the sites")
                    .ifPresent(notes);
        }
        asGiven.put(points.sites(), given);
        return points;
    }

    /** Sites or queries with the coordinates of the output. Those of a local projection get their own degrees back. */
    public SiteTable inOutputSystem(SiteTable table) {
        if (!reprojection.isLocal()) {
            return table;
        }
        SiteTable given = asGiven.getOrDefault(table.sites(), asRead);
        Crs degrees = reprojection.sourceCrs();
        int[] rows = table.rows().of(IntStream.range(0, table.sites().size()).toArray());
        return new Reprojection(degrees, degrees, false)
                .apply("", given.select(given.rows().sitesIn(rows)), true, false);
    }
}
