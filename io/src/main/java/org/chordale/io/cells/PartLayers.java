package org.chordale.io.cells;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.chordale.Diagram;
import org.chordale.Vertex;
import org.chordale.geo.RegionEdge;
import org.chordale.geo.Regions;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.locationtech.jts.geom.Geometry;

/**
 * The edges or the vertices of one diagram, as layers. Of the columns of a cell table, those for the order, the frame,
 * the ids, the geometry, the timestep and the group apply.
 *
 * @param outlines the outline and the zones, for a picture
 */
public record PartLayers(
        Regions regions,
        List<Geometry> outlines,
        CellColumns columns,
        int frame,
        SiteTable source,
        WriteListener listener) {
    private record NumberedEdge(int number, RegionEdge edge) {}

    private record MeasuredVertex(int number, int[] sites, double[] point, double[] written, double distance) {}

    /** Of the added columns an edge has only the first, which names its zone. */
    public ListedLayer edges(MapAdditions additions) {
        List<RegionEdge> edges = regions.edges();
        LayerBuilder<NumberedEdge> layer = start(
                        "edges", edges.size(), number -> new NumberedEdge(number, edges.get(number)))
                .add(LayerColumn.integer("edge"), NumberedEdge::number)
                .add(LayerColumn.text("cells"), row -> new int[] {
                    regions.indexBeforeSplit(row.edge.first()), regions.indexBeforeSplit(row.edge.second())
                })
                .add(LayerColumn.text("sites"), row -> source.rows().of(row.edge.sites()))
                .add(LayerColumn.real("length"), row -> row.edge.length());
        close(layer, row -> row.edge.sites());
        additions.columns().stream()
                .limit(1)
                .forEach(added -> layer.addOptional(
                        added.column(), row -> added.value().apply(regions.region(row.edge.first()))));
        return layer.build(
                ShapeType.LINE,
                row -> row.edge.lines().stream().map(line -> List.of(line)).toList(),
                () -> view("Edges"),
                diagram().threads());
    }

    public ListedLayer vertices(List<Vertex> vertices) {
        VertexDistances distances = new VertexDistances(regions.tiling());
        OutputCoordinates toOutput = toOutput();
        LayerBuilder<MeasuredVertex> layer = start("vertices", vertices.size(), number -> {
                    Vertex vertex = vertices.get(number);
                    double[] point = vertex.point();
                    return new MeasuredVertex(
                            number, vertex.sites(), point, toOutput.of(point), distances.distance(point));
                })
                .add(LayerColumn.integer("vertex"), MeasuredVertex::number)
                .add(LayerColumn.text("sites"), row -> source.rows().of(row.sites))
                .addPoint(columns.axes(diagram().sites()), MeasuredVertex::written)
                .add(LayerColumn.real("distance"), MeasuredVertex::distance);
        if (distances.hasRadius()) {
            layer.add(LayerColumn.real("radius"), row -> distances.radius(row.point, row.distance));
        }
        close(layer, MeasuredVertex::sites);
        return layer.buildPoints(
                MeasuredVertex::point,
                () -> withEdges(view("Vertices")),
                diagram().threads());
    }

    private LayerView withEdges(LayerView view) {
        return view.withGuides(
                Stream.concat(view.guides().stream(), regions.edges().stream().flatMap(edge -> edge.lines().stream()))
                        .toList());
    }

    private Diagram diagram() {
        return regions.tiling().diagram();
    }

    private OutputCoordinates toOutput() {
        return OutputCoordinates.from(
                source.crs(), columns.degrees(), regions.tiling().box());
    }

    private <R> LayerBuilder<R> start(String name, int size, IntFunction<R> rows) {
        LayerBuilder<R> layer = new LayerBuilder<>(name, size, rows, listener)
                .in(columns.crs(source).orElse(null), toOutput());
        if (columns.hasOrder()) {
            layer.add(LayerColumn.integer("order"), row -> diagram().order());
        }
        return columns.hasFrame() ? layer.add(LayerColumn.integer("frame"), row -> frame) : layer;
    }

    private <R> void close(LayerBuilder<R> layer, Function<R, int[]> sites) {
        source.names()
                .ifPresent(names -> layer.add(
                        LayerColumn.text("ids"),
                        row -> Arrays.stream(sites.apply(row))
                                .mapToObj(names::get)
                                .toList()));
        if (columns.hasWkt()) {
            layer.addWkt();
        }
        columns.closing().forEach(column -> layer.addOptional(column.column(), row -> column.valueOf(source)));
    }

    private LayerView view(String parts) {
        return new LayerView(
                        parts + " of a diagram of " + Labels.count(diagram().sites()),
                        PictureExtent.of(regions),
                        diagram().sites())
                .withOutlines(outlines);
    }
}
