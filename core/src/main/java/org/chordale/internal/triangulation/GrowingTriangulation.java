package org.chordale.internal.triangulation;

import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PlanarImagePredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;

/** A Delaunay or regular triangulation of periodic images, which takes further points after it is built. */
public interface GrowingTriangulation {
    /** Triangulates points in a spatial order that span the plane or 3D. */
    static GrowingTriangulation of(PointSet points, Workers workers, BuildMonitor monitor) {
        if (points.dimension() == 2) {
            PlanarImagePredicates predicates = new PlanarImagePredicates(points);
            monitor.report("inserting", 0, 1);
            return new OfTriangles(PlanarDelaunayTriangulation.build(predicates, workers), predicates);
        }
        DelaunayTetrahedralization tetrahedra =
                new DelaunayTetrahedralization(DelaunayPredicates.of(points, Ranking.NEAREST), monitor);
        tetrahedra.build(workers);
        return tetrahedra;
    }

    /** Inserts the new points of a set that starts with the points so far. */
    void extend(PointSet more);

    /** The simplices as they are now. */
    SimplexArray simplices();

    /** The number of the simplex that a hidden point lies in. */
    int simplexCovering(int point);

    /** Whether any predicate so far has rested on the perturbation. */
    boolean hasMetTie();

    /** The planar triangulation knows its points only through their predicates, which this keeps for it. */
    record OfTriangles(PlanarDelaunayTriangulation triangles, PlanarImagePredicates predicates)
            implements GrowingTriangulation {
        @Override
        public void extend(PointSet more) {
            triangles.extend(predicates.on(more));
        }

        @Override
        public SimplexArray simplices() {
            return triangles.simplices();
        }

        @Override
        public int simplexCovering(int point) {
            return triangles.locate(point) / HalfEdges.SIZE;
        }

        @Override
        public boolean hasMetTie() {
            return predicates.hasMetTie();
        }
    }
}
