package org.chordale.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.cli.run.Reporter;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.optimize.Districts;
import org.chordale.optimize.Fit;

/** The steps that {@code balance} adds for {@code --demand}. */
final class DemandJob {
    private static final String COLUMN = "demand";

    /** A miss below this share of the heaviest point is only the rounding of the sums, and is not reported. */
    private static final double ROUNDING = 1e-9;

    private final String name;
    private final SiteTable points;

    /** The points have their amounts as weights, if they have any. */
    DemandJob(String name, SiteTable points) {
        this.name = name;
        this.points = points;
    }

    /** A table of the sites and the points together, so that a box that is chosen for it holds both. */
    SiteTable together(SiteTable table) {
        return new SiteTable(
                SiteSample.joined(table.sites(), points.sites()),
                table.box(),
                List.of(),
                table.description(),
                table.notes(),
                table.crs(),
                RowNumbers.SAME,
                Optional.empty(),
                Optional.empty(),
                table.atoms());
    }

    /** A negative amount is often a mark for a missing one. If it is skipped, the point counts for nothing. */
    void addTo(Fit.Builder builder, boolean skipsInvalid, Reporter reporter) {
        Sites demand = points.sites();
        double[] amounts = new double[demand.size()];
        int skipped = 0;
        for (int point = 0; point < amounts.length; point++) {
            double amount = demand.hasWeights() ? demand.weight(point) : 1;
            if (amount < 0 && !skipsInvalid) {
                throw new InputException(name + ", row " + points.rows().of(point) + " (from 0): the demand "
                        + Decimals.of(amount) + " is negative; correct or remove the row, or give --skip-invalid");
            }
            amounts[point] = Math.max(0, amount);
            skipped += amount < 0 ? 1 : 0;
        }
        if (skipped > 0) {
            reporter.note(name + ": rows skipped since their demand is negative: " + skipped);
        }
        builder.demand(demand, amounts);
    }

    /** Says how well the shares were met, and returns the table with each site's demand as its last column. */
    SiteTable report(Districts districts, SiteTable table, Reporter reporter) {
        int count = table.sites().size();
        if (districts.pointsOutside() > 0) {
            reporter.note("warning: " + name + ": points that lie outside the domain, and are left out: "
                    + districts.pointsOutside() + " of " + points.sites().size());
        }
        if (districts.nudge() > 0) {
            reporter.note(String.format(
                    Locale.ROOT,
                    "the sites were moved by up to %.1g along each axis, since a border ran along a row of points",
                    districts.nudge()));
        }
        double miss = IntStream.range(0, count)
                .mapToDouble(site -> Math.abs(districts.demand(site) - districts.share(site)))
                .max()
                .orElseThrow();
        reporter.note("each share is met "
                + (miss <= ROUNDING * districts.heaviestPoint() ? "exactly" : "to within " + rounded(miss))
                + "; the heaviest point has " + rounded(districts.heaviestPoint()));
        reporter.noteSites(
                "warning: sites whose share is less than the heaviest point, and so may be missed by far",
                rowsWhere(table, site -> districts.share(site) < districts.heaviestPoint()));
        reporter.noteSites("warning: sites without demand", rowsWhere(table, site -> districts.demand(site) == 0));
        List<Attribute> columns = new ArrayList<>(
                Attribute.withUniqueNames(table.attributes(), List.of(COLUMN), "site_", reporter::note));
        columns.add(new Attribute(
                COLUMN,
                IntStream.range(0, count)
                        .mapToObj(site -> text(districts.demand(site)))
                        .toList()));
        return table.withAttributes(columns);
    }

    /** A count is written as a whole number. */
    private static String text(double demand) {
        return demand == (long) demand ? String.valueOf((long) demand) : Decimals.of(demand);
    }

    private static String rounded(double amount) {
        return text(Double.parseDouble(String.format(Locale.ROOT, "%.6g", amount)));
    }

    private static List<Integer> rowsWhere(SiteTable table, IntPredicate test) {
        return IntStream.range(0, table.sites().size())
                .filter(test)
                .mapToObj(table.rows()::of)
                .toList();
    }
}
