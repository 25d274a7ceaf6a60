package org.chordale.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.triangulation.MosaicPieces;

/**
 * A finished diagram, as every geometry offers it to the exported classes. Cells go by their index, and each method
 * means what the exported one of the same name does. The methods that only some geometries support come last, with
 * defaults for the others.
 */
public interface DiagramModel extends CellGeometry {
    int cellCount();

    int[] sitesOf(int cell);

    boolean isEmpty(int cell);

    int[] neighborsOf(int cell);

    /** The number of faces of a dimension, or -1 if only their {@link FaceLattice} can tell. */
    long faceCount(int dimension);

    default int unboundedCount() {
        return (int)
                IntStream.range(0, cellCount()).filter(cell -> !isBounded(cell)).count();
    }

    /** The cell that holds a point, or -1 if there is none. */
    int locate(double[] point);

    /** Hands a cell and all the faces below it to the sink, unless the cell is empty. */
    void describeFaces(int cell, FaceSink sink);

    /**
     * The Delaunay mosaic, where that can be had without the lattice of faces. It is asked for at order 1 only, and
     * only if the sites are not all at one place.
     */
    default Optional<MosaicPieces> mosaic() {
        return Optional.empty();
    }

    /** Each vertex strictly inside a box's walls once, where those can be had without the lattice of faces. */
    default Optional<List<SharedVertex>> verticesInside(LatticeCell box, BuildMonitor monitor) {
        return Optional.empty();
    }

    /** Whether the diagram holds one cell, and knows nothing of its neighbors. */
    default boolean isLoneCell() {
        return false;
    }

    /** Whether a diagram of one or two dimensions can be cut to a tilted box. Every one of a higher dimension can. */
    default boolean takesTiltedBox() {
        return false;
    }

    /** A cell's edges, counter-clockwise. */
    default List<StraightEdge> edgesOf(int cell) {
        throw new UnsupportedOperationException("only cells of the open plane have a list of edges");
    }

    /** A cell's boundary, for a diagram of two dimensions in flat space. */
    default List<ConicArc> arcsOf(int cell) {
        return isEmpty(cell) ? List.of() : partOf(cell).arcs();
    }

    /** Whether a cell has area on the front, which is side 1, or on the back, which is side -1. */
    default boolean hasAreaOn(int side, int cell) {
        return side > 0 && !isEmpty(cell);
    }

    /** Whether a face of this diagram's lattice lies in the line at infinity. */
    default boolean isAtInfinity(FaceLattice lattice, int dimension, int face) {
        return false;
    }

    /** The lines and polygons that have lost a part to another. */
    default int[] overlappedSites() {
        return new int[0];
    }

    /** Cuts the cells of lines and polygons to the box that they were built for, and ends them at a distance. */
    default Clipping clipWithin(double distance, double tolerance) {
        throw new UnsupportedOperationException(
                "only the tiles of lines and polygons end at a distance; for points, Regions does that");
    }

    /** Cuts the cells to a box on the back of the two-sided plane. */
    default Clipping clipBack(double[] bounds) {
        throw new UnsupportedOperationException("only the two-sided plane has a back");
    }

    /** The cell that holds the opposite of a direction that is strictly inside a cell of the antipodal diagram. */
    default int cellOpposite(LazyVector direction) {
        throw new UnsupportedOperationException("the points of flat space have no antipodes");
    }
}
