package org.chordale.cli.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.MapStepOptions;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.io.cells.MapAdditions;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/** The steps from a diagram's regions to the map: it is split by zones, ended at a distance, and gets its totals. */
public final class MapSteps {
    private final MapStepOptions options;
    private final @Nullable ZoneStep zones;
    private final @Nullable CountStep totals;
    private final List<MapStep> steps = new ArrayList<>();

    /** The finished regions, and what their table gains. */
    public record FinishedMap(Regions regions, MapAdditions additions) {}

    /** Reads the files that the options name. The table is the first frame, with all its groups. */
    public MapSteps(
            MapStepOptions options,
            Pipeline pipeline,
            ColumnChoice choice,
            SiteTable table,
            int threads,
            Consumer<String> notes)
            throws IOException {
        options.shaping().forEach(option -> MapDomain.requirePlaneOrSphere(option, table.sites()));
        if (options.count != null && table.sites().space() == Space.TWO_SIDED) {
            throw new InputException("--count is not for the two-sided plane");
        }
        Double within = options.within;
        if (within != null && table.sites().space() == Space.SPHERE && within > Sites.MAX_SPHERICAL_RADIUS) {
            throw new InputException(
                    "--within " + Decimals.of(within) + " is beyond the limit on the sphere, 1e7 metres");
        }
        String group = table.groups().isPresent() ? choice.options().selection().groupColumn() : null;
        this.options = options;
        this.zones = options.zones == null ? null : new ZoneStep(options, pipeline, table, group, threads, notes);
        this.totals = options.count == null ? null : new CountStep(options, pipeline, choice, table, group, notes);
        Optional.ofNullable(zones).ifPresent(steps::add);
        if (within != null) {
            steps.add(new MapStep() {
                @Override
                public Regions apply(Regions regions, SiteTable sites) {
                    return regions.within(within);
                }
            });
        }
        Optional.ofNullable(totals).ifPresent(steps::add);
    }

    /** Unless the user or the file has bounded the domain, it grows to hold the zones, the circles and the points. */
    public MapDomain cover(MapDomain domain, SiteTable table, BoxOption walls, Consumer<String> notes) {
        Sites sites = table.sites();
        if (!options.shaping().isEmpty()
                && (domain.box().isPeriodic() || domain.box().isTilted())) {
            throw new InputException(
                    options.shaping().get(0) + " is not for a periodic or tilted box; give --periodic=none and --box");
        }
        MapDomain placed = zones == null ? domain : domain.orIn(zones.projection());
        double distance = Objects.requireNonNullElse(options.within, 0.0);
        if ((walls.isGiven() || domain.outline().isPresent()) && !walls.isAuto()) {
            return placed;
        }
        if (zones != null) {
            return placed.withBox(zones.box());
        }
        if (!walls.isAuto() && (table.box() != null || domain.box().isPeriodic() || sites.space() != Space.PLANE)) {
            return placed;
        }
        Box box = distance > 0 ? Outlines.boxAround(sites, distance) : domain.box();
        return placed.withBox(totals == null || distance > 0 ? box : totals.widened(box, sites, notes));
    }

    /** Whether each group has zones of its own, so that the groups' cells do not cover each other. */
    public boolean keepsGroupsApart() {
        return zones != null && zones.hasGroups();
    }

    /** Whether a group can have any rows. */
    public boolean hasZonesFor(SiteTable group) {
        return zones == null || zones.of(group).length > 0;
    }

    public FinishedMap apply(Regions clipped, SiteTable sites) {
        Regions regions = clipped;
        for (MapStep step : steps) {
            regions = step.apply(regions, sites);
        }
        MapAdditions additions = MapAdditions.NONE;
        for (MapStep step : steps) {
            additions = additions.plus(step.additions(regions, sites));
        }
        return new FinishedMap(regions, additions);
    }

    public void report(Reporter reporter) {
        steps.forEach(step -> step.report(reporter));
    }
}
