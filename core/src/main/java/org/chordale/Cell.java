package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chordale.internal.model.DiagramModel;
import org.jspecify.annotations.Nullable;

/**
 * The region of a {@link Diagram} that belongs to one set of sites. It is a light view: each method reads the diagram,
 * in the plane in time proportional to the cell's number of edges unless it says otherwise. For a curved diagram, in
 * other dimensions, and in periodic or tilted boxes, a method that needs the cell's shape cuts it out anew.
 */
public final class Cell {
    private final Diagram diagram;
    private final DiagramModel model;
    private final int index;

    Cell(Diagram diagram, int index) {
        this.diagram = diagram;
        this.model = diagram.model;
        this.index = index;
    }

    /** The cell's number in its diagram. */
    public int index() {
        return index;
    }

    /**
     * The numbers of the cell's k sites, in rising order; in a periodic box, once for each image. Takes O(k log k)
     * time.
     */
    public int[] sites() {
        return model.sitesOf(index);
    }

    /**
     * Whether the cell has no volume, which in a diagram happens at order 1 only: its site is outweighed, or repeats
     * another.
     */
    public boolean isEmpty() {
        return model.isEmpty(index);
    }

    /**
     * The sides on which the cell has area. In the two-sided plane, a cell that has none and is not empty lies along
     * the line at infinity. There the first call takes linear time.
     */
    public Set<Side> sides() {
        return Arrays.stream(Side.values())
                .filter(side -> model.hasAreaOn(side.sign(), index))
                .collect(Collectors.toUnmodifiableSet());
    }

    /**
     * The cell of the {@linkplain Diagram#antipodal() antipodal diagram} that holds this one's antipodes. It has just
     * the sites that this one lacks, except that among equal sites it too has the lower rows. An empty cell has none.
     * The first call builds that diagram, and each takes a search in it.
     *
     * @throws UnsupportedOperationException in flat space, and at order n
     */
    public Optional<Cell> antipode() {
        Diagram other = diagram.antipodal();
        return isEmpty()
                ? Optional.empty()
                : Optional.of(other.cell(other.model.cellOpposite(model.directionInside(index))));
    }

    /** False if the cell reaches to infinity. */
    public boolean isBounded() {
        return model.isBounded(index);
    }

    /** The numbers of the cells that share a facet with this one, in rising order, each once. */
    public int[] neighbors() {
        return model.neighborsOf(index);
    }

    /**
     * The cell's vertices. Each coordinate is the double nearest to the true one, so every cell at a vertex gives it
     * the same bits; beyond the range of doubles it is infinite. On the sphere a vertex is a longitude and a latitude,
     * each within a few roundings. In the two-sided plane it is homogeneous, with a w of 1, -1 or 0.
     *
     * <p>In the open plane they follow the boundary with the cell on the left, which is counter-clockwise, and an
     * unbounded boundary starts from infinity. A curved cell may have several boundaries, which come one after another:
     * first those from infinity, and then the closed ones, each from its vertex of least x. Those of holes run
     * clockwise, and a whole circle has no vertex. Where a curved boundary touches itself or another, it may go on
     * along either; that vertex is listed only the first time, and so are vertices that round to the same doubles.
     * {@link #arcs()} gives every edge with its ends.
     *
     * <p>The order is not specified in other dimensions, nor if the diagram was built for a periodic or tilted box; see
     * {@link Tile#rings()} for those.
     */
    public List<double[]> vertices() {
        return model.verticesOf(index);
    }

    /**
     * The cell's edges, counter-clockwise, so that it lies to their left. An unbounded cell starts with a ray that
     * comes from infinity and ends with one that goes there, unless it lies between whole lines.
     *
     * @throws UnsupportedOperationException unless the diagram is straight, of the open plane, and built for no
     *     periodic or tilted box; see {@link #arcs} and {@link Diagram#faces}
     */
    public List<Edge> edges() {
        return model.edgesOf(index).stream()
                .map(edge -> new Edge(this, diagram.cell(edge.neighbor()), edge))
                .toList();
    }

    /**
     * The cell's boundary in the open plane, for any metric, in no particular order. A curved cell may have holes and
     * several parts, and several arcs towards one neighbor.
     *
     * @throws UnsupportedOperationException in another space or dimension, or if the diagram was built for a periodic
     *     or tilted box
     */
    public List<Arc> arcs() {
        if (diagram.dimension() != 2 || diagram.sites().space() != Space.PLANE) {
            throw new UnsupportedOperationException("only cells of the open plane have arcs");
        }
        return model.arcsOf(index).stream()
                .map(curve -> new Arc(curve, model.isLoneCell() ? -1 : curve.across()))
                .toList();
    }

    /**
     * The cell's length, area or volume: 0 if it is empty or lies at infinity, and else infinite if it is unbounded.
     * However thin the cell is, that is right to about 14 digits in the open plane, to 9 or more on the sphere, where
     * it is in square metres, and to about 11 elsewhere.
     *
     * <p>A curved cell has an absolute error instead, so a sliver that is not empty may measure 0. In the plane it is
     * measured from rounded points, to about its perimeter times the rounding of their coordinates. In 3D the error is
     * below 10⁻⁷ of the volume plus 10⁻¹² R D², where D is the cell's diameter, and R is D plus its greatest distance
     * from one of its sites. The integration checks that the boundary closes, and the result is NaN if it does not.
     * Above 3D it is always NaN.
     */
    public double measure() {
        return sides().isEmpty() ? 0 : isBounded() ? model.partOf(index).measure() : Double.POSITIVE_INFINITY;
    }

    /**
     * The cell's center of mass, unless it is empty or unbounded. On the sphere it is the point above that, in degrees.
     */
    public Optional<double[]> centroid() {
        return isEmpty() || !isBounded() || (diagram.isCurved() && diagram.dimension() > 3)
                ? Optional.empty()
                : Optional.of(model.partOf(index).centroid());
    }

    /** Cells are equal if they have the same number in the same diagram. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cell cell && cell.diagram == diagram && cell.index == index;
    }

    @Override
    public int hashCode() {
        return 31 * diagram.hashCode() + index;
    }

    @Override
    public String toString() {
        return "Cell " + index + " of sites " + Arrays.toString(sites());
    }
}
