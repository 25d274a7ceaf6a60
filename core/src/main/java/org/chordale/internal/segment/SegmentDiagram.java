package org.chordale.internal.segment;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** The Voronoi diagram of points, lines and polygons inside a box. A cell is all that its feature has of the box. */
public final class SegmentDiagram implements DiagramModel {
    private final int featureCount;
    private final double[] box;
    private final Workers workers;
    private final CellBoundaries boundaries;
    private final int[] overlapped;
    private final Lazy<CellLocator> locator;

    /** The box is its least x and y, and then its greatest. */
    public SegmentDiagram(List<Feature> features, double[] box, Workers workers, BuildMonitor monitor) {
        FeatureArrangement arrangement = new FeatureArrangement(features, workers, monitor);
        SegmentSites sites = new SegmentSites(
                arrangement.graph(), half -> !arrangement.isCovered(half), arrangement::isFreePoint, box, workers);
        SiteOwners owners = new SiteOwners(sites, arrangement);
        this.featureCount = features.size();
        this.box = box;
        this.workers = workers;
        this.overlapped = owners.overlapped();
        this.boundaries = new CellBoundaries(sites, owners, featureCount, workers, monitor);
        this.locator = new Lazy<>(() -> new CellLocator(sites, owners, workers));
    }

    @Override
    public int[] overlappedSites() {
        return overlapped.clone();
    }

    @Override
    public int cellCount() {
        return featureCount;
    }

    @Override
    public int[] sitesOf(int cell) {
        return new int[] {cell};
    }

    @Override
    public boolean isEmpty(int cell) {
        return partOf(cell).isEmpty();
    }

    @Override
    public int[] neighborsOf(int cell) {
        return IntList.sortedSet(
                Arrays.stream(partOf(cell).across()).filter(other -> other >= 0).toArray());
    }

    /** Two neighbors have one edge, however many arcs that has. */
    @Override
    public long faceCount(int dimension) {
        return switch (dimension) {
            case 0 -> whole().vertices().orElseThrow().size();
            case 1 ->
                workers.map(featureCount, cell -> neighborsOf(cell).length).stream()
                                .mapToLong(count -> count)
                                .sum()
                        / 2;
            default ->
                workers.map(featureCount, this::isEmpty).stream()
                        .filter(isEmpty -> !isEmpty)
                        .count();
        };
    }

    @Override
    public int locate(double[] point) {
        boolean isInBox = box[0] <= point[0] && point[0] <= box[2] && box[1] <= point[1] && point[1] <= box[3];
        return isInBox ? locator.get().locate(point[0], point[1]) : -1;
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        throw new UnsupportedOperationException("the lattice of faces is not built for lines and polygons");
    }

    @Override
    public boolean isBounded(int cell) {
        return true;
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        return partOf(cell).arcs().stream().map(arc -> arc.start().clone()).toList();
    }

    @Override
    public CellPart partOf(int cell) {
        return whole().partOf(cell, List.of());
    }

    /** Only its arcs and measures are read, so the tolerance does not matter. */
    private Clipping whole() {
        return clipWithin(Double.POSITIVE_INFINITY, box[2] - box[0]);
    }

    @Override
    public Clipping clip(LatticeCell walls, double[] bounds, double tolerance) {
        return clipWithin(Double.POSITIVE_INFINITY, tolerance);
    }

    @Override
    public Clipping clipWithin(double distance, double tolerance) {
        return new SegmentClipping(boundaries, featureCount, box, distance, tolerance, workers);
    }
}
