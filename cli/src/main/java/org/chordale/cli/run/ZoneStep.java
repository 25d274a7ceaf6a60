package org.chordale.cli.run;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Space;
import org.chordale.cli.option.MapStepOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.ZoneFile;
import org.chordale.io.cells.MapAdditions;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Splits the regions by the zones of a file. With groups, a zone is divided among the sites of its own group. */
final class ZoneStep implements MapStep {
    private final String name;
    private final Attribute ids;
    private final List<Geometry> zones;
    private final Space space;
    private final @Nullable Crs projection;

    /** Null if every diagram gets all zones. */
    private final @Nullable GroupMembers members;

    private final BitSet written = new BitSet();

    ZoneStep(
            MapStepOptions options,
            Pipeline pipeline,
            SiteTable sites,
            @Nullable String group,
            int threads,
            Consumer<String> notes)
            throws IOException {
        String path = Objects.requireNonNull(options.zones);
        this.name = SiteOptions.name(path);
        ZoneFile file;
        try {
            file = pipeline.readOther(
                    path,
                    options.zoneLayer,
                    (source, reading) -> ZoneFile.read(name, source, reading, options.zoneId, group));
        } catch (InputException e) {
            throw OtherFile.ZONE.reworded(e);
        }
        int count = file.outlines().parts().size();
        notes.accept(name + ": " + OtherFile.ZONE.counted(count));
        this.space = sites.sites().space();
        this.ids = new Attribute(
                file.ids().name(),
                file.ids().values(),
                file.ids().type(),
                file.ids().nulls());
        this.zones = new OutlineRepair(name, file.outlines(), pipeline.reprojection(), space, false)
                .each(threads, note -> notes.accept(OtherFile.ZONE.reworded(note)));
        this.members = file.groups()
                .map(values -> new GroupMembers(values, sites.groups().orElseThrow()))
                .orElse(null);
        if (members != null && members.isEmpty()) {
            throw new InputException(name + ": no zone has a value of " + quote(String.valueOf(group))
                    + " that some site has; the first zone has "
                    + quote(file.groups().orElseThrow().get(0)) + ", and the first site "
                    + quote(sites.group().orElse("")));
        }
        if (group != null && members == null) {
            notes.accept(name + " has no column " + quote(group) + ", so every group is split by all zones");
        }
        if (zones.stream().allMatch(Geometry::isEmpty)) {
            throw new InputException(name + ": the zones have no area");
        }
        if (new HashSet<>(ids.values()).size() < count) {
            notes.accept("some zones have the same id; each has rows and shares of its own");
        }
        this.projection = MapDomain.adopt(file.outlines().crs(), "zones'", sites, pipeline, notes);
        MapDomain.checkPlace(bounds(), "the zones", sites.sites(), pipeline, notes);
    }

    /** The zones' projection, if the sites have no system of their own. */
    @Nullable
    Crs projection() {
        return projection;
    }

    private Geometry bounds() {
        return JtsPolygons.FACTORY.buildGeometry(zones.stream()
                .flatMap(zone -> JtsPolygons.partsOf(zone).stream())
                .map(Geometry::getEnvelope)
                .toList());
    }

    Box box() {
        return Outlines.boxAround(bounds(), space);
    }

    boolean hasGroups() {
        return members != null;
    }

    /** The zones that the sites of a group divide. */
    int[] of(SiteTable group) {
        return members == null ? IntStream.range(0, zones.size()).toArray() : members.of(group);
    }

    private List<Geometry> polygonsOf(SiteTable group) {
        return Arrays.stream(of(group)).mapToObj(zones::get).toList();
    }

    @Override
    public Regions apply(Regions regions, SiteTable sites) {
        return regions.splitBy(polygonsOf(sites));
    }

    @Override
    public MapAdditions additions(Regions regions, SiteTable sites) {
        int[] own = of(sites);
        for (int first = 0; first < regions.regionCount(); first = endOfZone(regions, first)) {
            written.set(own[regions.region(first).zone().orElseThrow()]);
        }
        return new MapAdditions(
                List.of(
                        new MapAdditions.AddedColumn(
                                LayerColumn.of(ids),
                                region -> ids.valueOf(own[region.zone().orElseThrow()])),
                        new MapAdditions.AddedColumn(
                                LayerColumn.real("share"),
                                region -> Optional.of(region.share().orElseThrow()))),
                polygonsOf(sites));
    }

    /** The first region of a later zone, by a binary search. */
    private static int endOfZone(Regions regions, int first) {
        OptionalInt zone = regions.region(first).zone();
        int low = first;
        int high = regions.regionCount();
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            boolean isSame = regions.region(middle).zone().equals(zone);
            low = isSame ? middle : low;
            high = isSame ? high : middle;
        }
        return high;
    }

    @Override
    public void report(Reporter reporter) {
        int first = written.nextClearBit(0);
        if (first < zones.size()) {
            reporter.note("warning: zones that " + (members != null ? "have no site of their group, or " : "")
                    + "meet no cell, and have no row: " + (zones.size() - written.cardinality()) + " of " + zones.size()
                    + ", the first of them " + quote(ids.values().get(first)));
        }
    }
}
