package org.chordale.io.result;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.Hull;
import org.chordale.Mosaic;
import org.chordale.Space;
import org.chordale.geo.ConvexPieces;
import org.chordale.geo.Jts;
import org.chordale.geo.Outlines;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.internal.support.Workers;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.chordale.io.text.TextBuffer;
import org.locationtech.jts.geom.Geometry;

/** Mosaics and hulls as layers, perhaps clipped to an outline. A piece of which nothing is left has no row. */
public record PieceLayers(SiteTable source, Optional<Geometry> outline, int threads, WriteListener listener) {
    /** The columns are those of the mosaic's table. */
    public ListedLayer of(Mosaic mosaic) {
        ConvexPieces pieces = clipped(ConvexPieces.of(mosaic));
        boolean mayBeEmpty = outline.isPresent() || source.sites().space() == Space.SPHERE;
        List<Boolean> isListed =
                new Workers(threads).map(pieces.pieceCount(), piece -> !mayBeEmpty || !pieces.isEmpty(piece));
        int[] listed = IntStream.range(0, isListed.size()).filter(isListed::get).toArray();
        if (listed.length < isListed.size()) {
            listener.note("pieces that "
                    + (source.sites().space() == Space.SPHERE
                            ? "are on the mosaic's back or have their corners on one great circle"
                                    + (outline.isPresent() ? ", or " : "")
                            : "")
                    + (outline.isPresent() ? "lie outside the outline" : "") + ", and have no row: "
                    + (isListed.size() - listed.length));
        }
        return new LayerBuilder<>("pieces", listed.length, row -> listed[row], listener)
                .in(source.crs(), OutputCoordinates.SAME)
                .add(LayerColumn.integer("piece"), piece -> piece)
                .add(LayerColumn.text("sites"), piece -> source.rows().of(mosaic.pieceSites(piece)))
                .add(LayerColumn.real("measure"), pieces::measure)
                .add(LayerColumn.text("vertices"), piece -> verticesOf(mosaic, piece, source.rows()))
                .build(shapeOf(pieces), piece -> partsOf(pieces, piece), () -> view("Mosaic", pieces), threads);
    }

    /** The vertices of a piece, each as its sites joined by plus signs. */
    public static String verticesOf(Mosaic mosaic, int piece, RowNumbers rows) {
        int[] cells = mosaic.pieceVertices(piece);
        TextBuffer text = new TextBuffer(64);
        for (int i = 0; i < cells.length; i++) {
            (i == 0 ? text : text.add(' '))
                    .addJoined(rows.of(mosaic.diagram().cell(cells[i]).sites()), '+');
        }
        return text.toString();
    }

    /** One row, with the hull's vertices in their order, its area, and the length of its whole boundary. */
    public ListedLayer of(Hull hull) {
        ConvexPieces pieces = clipped(ConvexPieces.of(hull));
        double boundary = IntStream.range(0, hull.facetCount())
                .mapToDouble(hull::facetMeasure)
                .sum();
        return new LayerBuilder<>("hull", pieces.pieceCount(), row -> row, listener)
                .in(source.crs(), OutputCoordinates.SAME)
                .add(LayerColumn.text("vertices"), piece -> source.rows().of(hull.ring()))
                .add(LayerColumn.real("measure"), pieces::measure)
                .addOptional(
                        LayerColumn.real("boundary"),
                        piece -> Optional.of(boundary).filter(length -> hull.dimension() == 2 && outline.isEmpty()))
                .build(shapeOf(pieces), piece -> partsOf(pieces, piece), () -> view("Convex hull", pieces), threads);
    }

    private ConvexPieces clipped(ConvexPieces pieces) {
        return outline.map(pieces::clip).orElse(pieces);
    }

    private static ShapeType shapeOf(ConvexPieces pieces) {
        return List.of(ShapeType.POINT, ShapeType.LINE, ShapeType.POLYGON).get(pieces.dimension());
    }

    private static List<List<double[]>> partsOf(ConvexPieces pieces, int piece) {
        Geometry geometry = pieces.geometry(piece, FACTORY);
        return pieces.dimension() == 2
                ? JtsPolygons.ringsOf(geometry)
                : IntStream.range(0, geometry.getNumGeometries())
                        .mapToObj(part ->
                                List.of(Jts.sites(geometry.getGeometryN(part).getCoordinates())
                                        .coordinates()))
                        .toList();
    }

    /** On the sphere the edges bend towards the poles, and may leave the bounds of the sites. */
    private LayerView view(String what, ConvexPieces pieces) {
        String title = what + " of " + Labels.count(source.sites());
        Space space = source.sites().space();
        if (outline.isPresent()) {
            return new LayerView(title, Outlines.boxAround(outline.get(), space), source.sites())
                    .withOutlines(List.of(outline.get()));
        }
        if (space != Space.SPHERE || pieces.dimension() < 2) {
            return LayerView.around(title, source.sites());
        }
        List<Geometry> bounds = new Workers(threads)
                .map(
                        pieces.pieceCount(),
                        piece -> FACTORY.buildGeometry(JtsPolygons.partsOf(pieces.geometry(piece, FACTORY)).stream()
                                .map(Geometry::getEnvelope)
                                .toList()));
        return new LayerView(title, Outlines.boxAround(FACTORY.buildGeometry(bounds), space), source.sites());
    }
}
