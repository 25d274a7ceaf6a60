package org.chordale.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.Vertex;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.ClosingColumn;
import org.chordale.io.layer.ChunkedOutput;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.chordale.search.NearestIndex;

/** The vertices of diagrams as one table of CSV, which gets the rows of each frame, group and order in turn. */
public final class CsvVertexWriter {
    private static final int ROWS_IN_CHUNK = 1024;
    private static final int BYTES_IN_A_ROW = 128;

    private final Diagram diagram;
    private final SiteTable source;
    private final CellColumns columns;
    private final int frame;
    private final List<Vertex> vertices;
    private final NearestIndex index;

    /** Whether the sites are points or balls of flat space, so that a sphere can be empty of them. */
    private final boolean hasRadius;

    private final double largestRadius;

    /** Of the columns of a cell table, those for the order, the frame, the ids, the timestep and the group apply. */
    public CsvVertexWriter(Tiling tiling, List<Vertex> vertices, CellColumns columns, int frame, SiteTable source) {
        Sites sites = tiling.diagram().sites();
        this.diagram = tiling.diagram();
        this.source = source;
        this.columns = columns;
        this.frame = frame;
        this.vertices = vertices;
        this.index = NearestIndex.builder(sites)
                .metric(diagram.metric())
                .periodic(tiling.box())
                .threads(diagram.threads())
                .build();
        this.hasRadius = sites.space() == Space.PLANE
                && (diagram.metric() == Metric.EUCLIDEAN
                        || (sites.hasRadii() && diagram.metric() != Metric.MULTIPLICATIVE));
        this.largestRadius = sites.hasRadii()
                ? IntStream.range(0, sites.size())
                        .mapToDouble(sites::radius)
                        .max()
                        .orElse(0)
                : 0;
    }

    public void write(OutputStream out, boolean withHeader, WriteListener listener) throws IOException {
        if (withHeader) {
            CsvRows.writeHeader(header(), out);
        }
        ChunkedOutput.run(
                vertices.size(),
                ROWS_IN_CHUNK,
                diagram.threads(),
                (from, to) -> {
                    CsvRows rows = new CsvRows(BYTES_IN_A_ROW * (to - from));
                    IntStream.range(from, to).forEach(number -> addRow(number, rows));
                    return rows;
                },
                (rows, done) -> {
                    rows.writeTo(out);
                    listener.progress(done, vertices.size());
                });
    }

    private List<String> header() {
        List<String> names = new ArrayList<>();
        names.addAll(columns.hasOrder() ? List.of("order") : List.of());
        names.addAll(columns.hasFrame() ? List.of("frame") : List.of());
        names.addAll(List.of("vertex", "sites"));
        names.addAll(
                diagram.sites().space() == Space.SPHERE ? List.of("lon", "lat") : Labels.axes(diagram.dimension()));
        names.add("distance");
        names.addAll(hasRadius ? List.of("radius") : List.of());
        names.addAll(columns.hasIds() ? List.of("ids") : List.of());
        columns.closing().forEach(column -> names.add(column.toString()));
        return names;
    }

    private void addRow(int number, CsvRows rows) {
        Vertex vertex = vertices.get(number);
        double[] point = vertex.point();
        int order = diagram.order();
        List<Object> values = new ArrayList<>();
        values.addAll(columns.hasOrder() ? List.of(order) : List.of());
        values.addAll(columns.hasFrame() ? List.of(frame) : List.of());
        values.add(number);
        values.add(source.rows().of(vertex.sites()));
        Arrays.stream(point).forEach(values::add);
        double distance = index.distances(
                        point, diagram.isFarthest() ? index.farthest(point, order) : index.nearest(point, order))[
                order - 1];
        values.add(distance);
        if (hasRadius) {
            boolean isSame = order == 1 && !diagram.isFarthest() && diagram.metric() != Metric.POWER;
            values.add(isSame ? distance : emptyRadius(point));
        }
        source.names()
                .ifPresent(names -> values.add(
                        Arrays.stream(vertex.sites()).mapToObj(names::get).toList()));
        for (ClosingColumn column : columns.closing()) {
            values.add(
                    column == ClosingColumn.GROUP
                            ? source.group().orElse("")
                            : source.timestep().isPresent() ? source.timestep().getAsLong() : "");
        }
        values.forEach(rows::add);
        rows.endRow();
    }

    /**
     * The distance to the nearest site or ball; negative inside a ball. That need not be the ball of least power. But a
     * ball at a power p is at least as far away as one of the largest radius would be, so the search can end.
     */
    private double emptyRadius(double[] point) {
        if (diagram.metric() != Metric.POWER) {
            return index.distance(point, index.nearest(point));
        }
        Sites sites = diagram.sites();
        for (int count = Math.min(8, sites.size()); ; count = (int) Math.min(4L * count, sites.size())) {
            int[] nearest = index.nearest(point, count);
            double[] powers = index.distances(point, nearest);
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                least = Math.min(least, gap(powers[i], sites.radius(nearest[i])));
            }
            if (powers[count - 1] >= 0 && gap(powers[count - 1], largestRadius) >= least) {
                return least;
            } else if (count == sites.size()) {
                // In a periodic box, images may have taken the places of some sites.
                return IntStream.range(0, count)
                        .mapToDouble(site -> gap(index.distance(point, site), sites.radius(site)))
                        .min()
                        .orElseThrow();
            }
        }
    }

    private static double gap(double power, double radius) {
        return Math.sqrt(Math.max(0, power + radius * radius)) - radius;
    }
}
