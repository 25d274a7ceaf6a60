package org.chordale.internal.sphere;

import java.util.List;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.DiagramFactory;
import org.chordale.internal.model.GraphDiagram;
import org.chordale.internal.model.PolytopePart;
import org.chordale.internal.model.StoredCells;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.orderk.OrderRaiser;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram on the sphere, in degrees and metres. */
public final class SphereDiagram extends ClosedDiagram {
    private static final DegreeRectangle GLOBE = new DegreeRectangle(-180, -90, 180, 90);

    private final SphereSites sites;

    private SphereDiagram(StoredCells cells, SphereSites sites, Workers workers) {
        super(cells, sites, workers);
        this.sites = sites;
    }

    /** Takes longitudes and latitudes in input order, and the last request that will come. */
    public static DiagramFactory factory(OrderRequest last, StoredSites given, Workers workers, BuildMonitor starting) {
        OrderRaiser.reserve(given.size(), starting);
        StoredSites canonical = SphereSites.canonical(given);
        SphereSites sites =
                new SphereSites(ClosedConstruction.trim(HilbertOrder.sort(canonical, workers), last, row -> false));
        ClosedConstruction construction =
                new ClosedConstruction(last, canonical, sites, row -> false, workers, starting);
        return (request, monitor) -> new SphereDiagram(construction.build(request, monitor), sites, workers);
    }

    @Override
    protected double[] vertex(int cell, int edge) {
        LazyVector corner = normal(cell, graph.previousEdge(cell, edge)).cross(normal(cell, edge));
        return new double[] {corner.longitude(), corner.latitude()};
    }

    @Override
    public boolean isBounded(int cell) {
        return true;
    }

    @Override
    public int unboundedCount() {
        return 0;
    }

    @Override
    public CellPart partOf(int cell) {
        return new SpherePart(this, sites, GLOBE, cellAt(cell), List::of);
    }

    @Override
    public int locate(double[] point) {
        return indexOf(storedCellAt(LazyVector.unitVector(point[0], point[1])));
    }

    @Override
    public Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        DegreeRectangle rectangle = new DegreeRectangle(bounds[0], bounds[1], bounds[2], bounds[3]);
        Lazy<SphericalPolygonizer> polygonizer = new Lazy<>(() -> new SphericalPolygonizer(this, rectangle, workers));
        return (cell, walls) -> {
            int stored = cellAt(cell);
            return stored == GraphDiagram.EMPTY
                    ? PolytopePart.EMPTY
                    : new SpherePart(
                            this,
                            sites,
                            rectangle,
                            stored,
                            () -> polygonizer.get().rings(stored));
        };
    }
}
