package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;
import org.chordale.Sites;
import org.chordale.Tile;

/**
 * Sites and weights whose power diagram has given polygons as its cells, or comes as near to them as least squares
 * allow (Aurenhammer, "Power diagrams: properties, algorithms and applications", Lemma 5 and Corollary 2). The polygons
 * may be cut to any outline, and their vertices may be rounded or measured. Not every tiling is a power diagram, so
 * check {@link #fits()} or {@link #misfit()} before using the sites. A recovery is safe to share between threads.
 *
 * <p>The cells never fix the sites: those can all be shifted and scaled, with weights to match. If the polygons are an
 * ordinary Voronoi diagram to within their noise, all weights are 0. Otherwise the shift and the scale make the weights
 * as equal as they can, and the least weight is 0. Whatever is still open, as in a grid, keeps the sites near the
 * polygons' centroids.
 *
 * <pre>{@code
 * Recovery found = Recovery.of(tiling.tiles().stream().map(Tile::rings).toList());
 * if (found.fits()) {
 *     Diagram again = Diagram.builder(found.sites()).build();
 * }
 * }</pre>
 */
public final class Recovery {
    private final Sites sites;
    private final double[] misfits;
    private final double misfit;
    private final double tolerance;

    private Recovery(int count, PolygonSet polygons, SiteSearch search) {
        Misfit found = search.best;
        double[] points = new double[2 * count];
        double[] weights = new double[count];
        misfits = new double[count];
        for (int row = 0; row < count; row++) {
            int place = Arrays.binarySearch(polygons.rows, row);
            // A polygon without area gets a site that another one hides: at the same point, and lighter.
            int site = place >= 0 ? place : Math.max(0, -place - 2);
            System.arraycopy(found.sites.point(site), 0, points, 2 * row, 2);
            weights[row] = place >= 0 ? found.sites.weight(site) : -polygons.medianWidth * polygons.medianWidth;
            misfits[row] = place >= 0 ? found.ofPolygon[site] : 0;
        }
        this.sites = Sites.of(2, points).withWeights(weights);
        this.misfit = found.greatest;
        this.tolerance = search.tolerance;
    }

    /**
     * Fits sites to polygons of the plane. For n polygons it takes about O(n^1.5) time and O(n log n) space.
     *
     * @param polygons each as its rings, which list x and y in turn, as {@link Tile#rings()} does. A ring may repeat its
     *     first point. The outer rings of a polygon all run one way, and its holes the other. A polygon with no ring or
     *     no area gets a site with a negative weight and no cell
     * @throws IllegalArgumentException if no polygon has an area, one crosses itself so that its areas cancel, a ring
     *     ends in half a point, a coordinate is not a number of at most 10⁶⁰, or most polygons are narrower than 10⁻⁶⁰
     */
    public static Recovery of(List<? extends List<double[]>> polygons) {
        return of(polygons, Runtime.getRuntime().availableProcessors());
    }

    /**
     * The same on at most so many threads, at the same cost. The result does not depend on their number.
     *
     * @throws IllegalArgumentException as {@link #of(List)} does, and for fewer than one thread
     */
    public static Recovery of(List<? extends List<double[]>> polygons, int threads) {
        PolygonSet set = new PolygonSet(polygons);
        return new Recovery(polygons.size(), set, new SiteSearch(set, threads));
    }

    /** A site with a weight for each polygon, in their order. Takes constant time. */
    public Sites sites() {
        return sites;
    }

    /** The greatest {@linkplain #misfit(int) misfit of a polygon}, in constant time. */
    public double misfit() {
        return misfit;
    }

    /**
     * How far a polygon sticks out of its cell in the exact diagram of the {@link #sites()}: the greatest distance by
     * which one of its vertices lies beyond the line of an edge. It is infinite if the polygon has an area and the cell
     * has none, as happens if polygons overlap. Takes constant time.
     *
     * @throws IndexOutOfBoundsException unless there is such a polygon
     */
    public double misfit(int polygon) {
        return misfits[polygon];
    }

    /**
     * The misfit that is put down to noise, in constant time. It is 2% of the square root of the polygons' median area.
     * It is more, up to 20%, if the coordinates are rounded to a fixed number of decimals; and up to 10% if neighbors do not
     * share their vertices. It is 0.2% if the polygons have T-junctions, which no noise explains.
     */
    public double tolerance() {
        return tolerance;
    }

    /** Whether the misfit is within the {@link #tolerance()}, so that the polygons pass as a power diagram; in constant time. */
    public boolean fits() {
        return misfit <= tolerance;
    }
}
