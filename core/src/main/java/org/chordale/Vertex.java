package org.chordale;

import java.util.Arrays;
import org.chordale.internal.model.SharedVertex;
import org.chordale.internal.periodic.PeriodLattice;

/**
 * A point of a {@link Tiling} where more cells meet than along any edge. At order 1 it is the center of a sphere that
 * passes through its sites and holds no other: in a crystal, an interstitial site. All methods take time in proportion to
 * their result.
 */
public final class Vertex {
    private final SharedVertex vertex;
    private final Box box;

    Vertex(SharedVertex vertex, Box box) {
        this.vertex = vertex;
        this.box = box;
    }

    /** Its coordinates, as {@link Cell#vertices()} gives them. Along a periodic axis it is moved into the box. */
    public double[] point() {
        return box.isPeriodic()
                ? PeriodLattice.wrap(vertex.point(), box.latticeCell)
                : vertex.point().clone();
    }

    /** The sites of the cells that meet here, in rising order; in a periodic box, once for each image. */
    public int[] sites() {
        return vertex.rows().clone();
    }

    @Override
    public String toString() {
        return "Vertex " + Arrays.toString(point()) + " of sites " + Arrays.toString(sites());
    }
}
