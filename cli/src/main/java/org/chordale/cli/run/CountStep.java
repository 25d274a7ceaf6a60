package org.chordale.cli.run;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.cli.option.MapStepOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.geo.Totals;
import org.chordale.io.cells.MapAdditions;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Counts the points of a file in each region, and adds up their columns. With groups, a point counts for its own group.
 */
final class CountStep implements MapStep {
    private final String name;
    private final SiteTable points;
    private final List<SummedColumn> columns = new ArrayList<>();

    /** Null if every diagram gets all points. */
    private final @Nullable GroupMembers members;

    private final BitSet counted = new BitSet();
    private boolean countsTwice;

    /** {@code isWhole} says that all sums are integers which doubles hold exactly. */
    private record SummedColumn(String name, double[] values, boolean isWhole) {}

    CountStep(
            MapStepOptions options,
            Pipeline pipeline,
            ColumnChoice ofSites,
            SiteTable sites,
            @Nullable String group,
            Consumer<String> notes)
            throws IOException {
        String path = Objects.requireNonNull(options.count);
        this.name = SiteOptions.name(path);
        ColumnChoice choice = pipeline.points().choiceOfPoints(options.countCoordinates, ofSites);
        this.points = pipeline.points()
                .readOtherPoints(
                        path,
                        choice.withOptions(
                                choice.options().withLayer(options.countLayer).withSums(options.sums, group)),
                        sites,
                        OtherFile.COUNT,
                        notes);
        points.attributes().stream()
                .limit(options.sums.size())
                .forEach(attribute -> columns.add(summed(attribute, notes)));
        if (columns.isEmpty() && !options.sums.isEmpty()) {
            throw new InputException(name + ": no column " + quote(options.sums.get(0))
                    + " for --sum; this format has only coordinates");
        }
        this.members = points.groups()
                .map(values -> new GroupMembers(values, sites.groups().orElseThrow()))
                .orElse(null);
        if (group != null) {
            notes.accept(
                    members == null
                            ? name + " has no column " + quote(group) + ", so every group counts all points"
                            : "each point counts for the group that its column " + quote(group) + " names");
        }
    }

    private SummedColumn summed(Attribute attribute, Consumer<String> notes) {
        double[] values = attribute.numbers();
        int blanks = 0;
        double total = 0;
        boolean isWhole = true;
        for (double value : values) {
            blanks += Double.isNaN(value) ? 1 : 0;
            total += Double.isNaN(value) ? 0 : Math.abs(value);
            isWhole &= Double.isNaN(value) || value == Math.rint(value);
        }
        if (blanks > 0) {
            notes.accept(name + ": points that have no " + quote(attribute.name()) + ", and add nothing to its sum: "
                    + blanks);
        }
        return new SummedColumn("sum_" + attribute.name(), values, isWhole && total < 0x1p53);
    }

    /** The box around the sites, or if some points lie outside it, that around both. */
    Box widened(Box box, Sites sites, Consumer<String> notes) {
        Sites all = points.sites();
        boolean holdsAll = true;
        for (int point = 0; holdsAll && point < all.size(); point++) {
            holdsAll = box.contains(all.point(point));
        }
        Box wider = holdsAll ? box : Outlines.boxAround(SiteSample.joined(sites, all), 0);
        if (!wider.equals(box)) {
            notes.accept("the box is wider than the sites' usual one, so that it holds all points of " + name);
        }
        return wider;
    }

    @Override
    public MapAdditions additions(Regions regions, SiteTable sites) {
        int[] own = members == null ? null : members.of(sites);
        Sites asked = own == null ? points.sites() : points.positionsOf(own);
        Totals totals = Totals.of(regions, asked);
        long excess = 0;
        for (int point = 0; point < asked.size(); point++) {
            if (totals.isCounted(point)) {
                counted.set(own == null ? point : own[point]);
                excess--;
            }
        }
        for (int region = 0; region < regions.regionCount(); region++) {
            excess += totals.count(region);
        }
        countsTwice |= excess > 0;
        List<MapAdditions.AddedColumn> added = new ArrayList<>();
        added.add(new MapAdditions.AddedColumn(
                LayerColumn.integer("count"), region -> Optional.of(totals.count(region.index()))));
        for (SummedColumn column : columns) {
            double[] sums = totals.sums(
                    own == null
                            ? column.values
                            : Arrays.stream(own)
                                    .mapToDouble(point -> column.values[point])
                                    .toArray());
            added.add(
                    column.isWhole
                            ? new MapAdditions.AddedColumn(
                                    LayerColumn.integer(column.name),
                                    region -> Optional.of((long) sums[region.index()]))
                            : new MapAdditions.AddedColumn(
                                    LayerColumn.real(column.name), region -> Optional.of(sums[region.index()])));
        }
        return new MapAdditions(added, List.of());
    }

    @Override
    public void report(Reporter reporter) {
        int size = points.sites().size();
        int first = counted.nextClearBit(0);
        if (first < size) {
            reporter.note((counted.isEmpty() ? "warning: " : "") + "points that lie in no cell, and are not counted: "
                    + (size - counted.cardinality()) + " of " + size + ", the first in row "
                    + points.rows().of(first) + " (from 0)");
        }
        if (countsTwice) {
            reporter.note(
                    "some points count in several rows, since their zones or regions overlap or share a border there");
        }
    }
}
