package org.chordale.cli.run;

import java.util.Optional;
import org.chordale.Facet;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.io.cells.LatticeRounding;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;

/** Looks at a sample of the cells of some atoms for what would make their results mislead. */
public final class AtomWarnings {
    private static final int SAMPLE = 256;

    private AtomWarnings() {}

    /** The warning if atoms are at one place within the file's digits, as one that is listed on two sides of the box is. */
    public static Optional<String> onRepeatedAtoms(Tiling tiling, SiteTable table, double rounding) {
        for (int site : SiteSample.of(tiling.diagram().sites(), SAMPLE).toArray()) {
            Tile tile = tiling.tile(site);
            double size = Math.pow(tile.measure(), 1.0 / tiling.box().dimension());
            for (Facet facet : tile.facets()) {
                if (facet.neighbor().isPresent()
                        && distance(tiling, tile.index(), facet) < Math.min(size / 100, 2 * rounding + size * 1e-9)) {
                    return Optional.of(
                            "warning: some atoms are at one place within the file's digits, and share one cell's"
                                    + " volume, as sites " + table.rows().of(tile.index()) + " and "
                                    + table.rows().of(facet.neighbor().getAsInt())
                                    + " do; list each atom on one side of the box only");
                }
            }
        }
        return Optional.empty();
    }

    private static double distance(Tiling tiling, int site, Facet facet) {
        Sites sites = tiling.diagram().sites();
        double[] other = sites.point(facet.neighbor().orElseThrow());
        int[] shift = facet.shift();
        double squared = 0;
        for (int axis = 0; axis < other.length; axis++) {
            double gap = other[axis] - sites.coordinate(site, axis);
            for (int edge = 0; edge < shift.length; edge++) {
                gap += shift[edge] * tiling.box().edge(edge)[axis];
            }
            squared += gap * gap;
        }
        return Math.sqrt(squared);
    }

    /** The warning if a crystal has tiny edges that are more than its rounding, and so are counted. */
    public static Optional<String> onTinyEdges(Tiling tiling, double roundingStep) {
        double bound = LatticeRounding.boundOnTinyEdges(tiling, roundingStep);
        return bound == 0
                ? Optional.empty()
                : Optional.of(
                        "warning: this crystal is nearly ideal, but its digits show more than rounding, so its many tiny edges count; --min-edge "
                                + Decimals.rounded(bound, 1)
                                + " leaves them out");
    }
}
