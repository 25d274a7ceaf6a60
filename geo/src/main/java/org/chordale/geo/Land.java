package org.chordale.geo;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.chordale.Box;
import org.chordale.Facet;
import org.chordale.Space;
import org.chordale.Tile;
import org.chordale.geo.internal.Polygons;
import org.chordale.optimize.Territory;
import org.locationtech.jts.geom.Geometry;

/** An outline as the domain of a fit. */
final class Land implements Territory {
    private final Space space;
    private final Box box;
    private final Stencil stencil;

    private record Share(Piece piece, Tile tile) implements Part {
        @Override
        public double measure() {
            return piece.area();
        }

        @Override
        public double[] centroid() {
            return piece.centroid();
        }

        /** The sides that lie along the facet, to within rounding. Only the speed of the fit depends on this. */
        @Override
        public double facetMeasure(Facet facet) {
            double[] normal = facet.normal();
            double[] corner = tile.vertices().get(facet.vertices()[0]);
            double slack = 1e-9 * Math.sqrt(tile.measure()) + 8 * Math.ulp(Math.abs(corner[0]) + Math.abs(corner[1]));
            DoubleBinaryOperator off = (x, y) -> Math.abs(normal[0] * (x - corner[0]) + normal[1] * (y - corner[1]));
            return Polygons.linksOf(piece.geometry()).stream()
                    .filter(link -> Math.max(
                                    off.applyAsDouble(link.fromX(), link.fromY()),
                                    off.applyAsDouble(link.toX(), link.toY()))
                            <= slack)
                    .mapToDouble(link -> Math.hypot(link.toX() - link.fromX(), link.toY() - link.fromY()))
                    .sum();
        }
    }

    Land(Geometry outline, Space space) {
        this.space = space;
        this.box = Outlines.boxAround(outline, space);
        this.stencil = new Stencil(outline);
    }

    @Override
    public Box box() {
        return box;
    }

    @Override
    public Optional<Part> cut(Tile tile) {
        Geometry whole = Jts.geometry(tile, Polygons.FACTORY);
        if (whole.getNumGeometries() > 1 || stencil.crosses(whole)) {
            return Optional.of(new Share(Piece.of(stencil.cut(whole), whole, space, box), tile));
        }
        double[] center = tile.centroid().orElseThrow();
        return stencil.holds(center[0], center[1]) ? Optional.empty() : Optional.of(new Share(Piece.EMPTY, tile));
    }
}
