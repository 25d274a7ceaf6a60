package org.chordale.io.cells;

import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.Region;
import org.chordale.geo.Regions;
import org.chordale.io.layer.ChunkedOutput;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The layer of cells: a row for each region, followed at order 1 by its site's attributes. */
public final class CellTable implements Layer {
    private final Regions regions;
    private final CellColumns columns;
    private final List<Geometry> zones;
    private final SiteTable source;
    private final List<Attribute> attributes;
    private final LayerSchema schema;
    private final CellValues values;

    /** In the two-sided plane, the tiles on the back. */
    private final @Nullable Regions back;

    private final WriteListener listener;
    private final List<Integer> emptyRows = new ArrayList<>();
    private final OutputCoordinates toOutput;

    /** The tally of the pass that is under way, and that of the last one which looked at faces. */
    private FaceTally counting = new FaceTally(false);

    private FaceTally tally = counting;
    private boolean needsHistogram;

    /** A table in which all faces count. */
    public CellTable(Regions regions, CellColumns columns, int frame, SiteTable source, WriteListener listener) {
        this(regions, columns, MapAdditions.NONE, FaceFilter.NONE, frame, source, listener);
    }

    /** One order of one frame, or of one group in it. */
    public CellTable(
            Regions regions,
            CellColumns columns,
            MapAdditions additions,
            FaceFilter filter,
            int frame,
            SiteTable source,
            WriteListener listener) {
        Diagram diagram = regions.tiling().diagram();
        this.regions = regions;
        this.columns = columns;
        this.zones = additions.zones();
        this.source = source;
        this.listener = listener;
        this.attributes = columns.listedAttributes(
                diagram.sites(),
                source.attributes(),
                diagram.order() == 1 || columns.isDissolved() ? listener::noteOnce : note -> {});
        this.back = diagram.sites().space() == Space.TWO_SIDED
                ? Regions.of(regions.tiling().back())
                : null;
        this.toOutput = OutputCoordinates.from(
                source.crs(), columns.degrees(), regions.tiling().box());
        this.values =
                new CellValues(regions, diagram, columns, filter, frame, source, back, attributes, additions, toOutput);
        List<LayerColumn> all = columns.leading(diagram.sites());
        attributes.forEach(attribute -> all.add(LayerColumn.of(attribute)));
        int wktColumn = columns.hasWkt() ? all.size() : LayerSchema.NO_WKT;
        all.addAll(columns.closingColumns(attributes, additions, listener::noteOnce));
        this.schema = new LayerSchema("cells", ShapeType.POLYGON, all, wktColumn, columns.crs(source));
    }

    @Override
    public LayerSchema schema() {
        return schema;
    }

    @Override
    public WriteListener listener() {
        return listener;
    }

    public Tiling tiling() {
        return regions.tiling();
    }

    public Regions regions() {
        return regions;
    }

    public Sites sites() {
        return tiling().diagram().sites();
    }

    int order() {
        return tiling().diagram().order();
    }

    public CellColumns columns() {
        return columns;
    }

    public List<Geometry> zones() {
        return zones;
    }

    public Optional<Regions> back() {
        return Optional.ofNullable(back);
    }

    /** The sites' own columns as the input had them, whether or not the table lists them. */
    public List<Attribute> inputAttributes() {
        if (!source.rows().differ()) {
            return source.attributes();
        }
        List<String> rows = IntStream.range(0, sites().size())
                .mapToObj(site -> String.valueOf(source.rows().of(site)))
                .toList();
        return Stream.concat(Stream.of(new Attribute("row in the file", rows)), source.attributes().stream())
                .toList();
    }

    public List<Attribute> attributes() {
        return attributes;
    }

    /** The names of a region's sites, or an empty list without {@code --id}. */
    public List<String> ids(Region region) {
        return values.idsOf(region.sites());
    }

    /** The values of one row. */
    public List<Optional<?>> valuesOf(int row) {
        return values.of(regions.region(row), counting);
    }

    public static Cell cellOf(Region region) {
        return region.cell().orElseThrow();
    }

    @Override
    public List<List<double[]>> partsOf(LayerRow row) {
        return toOutput.of(ShapeType.POLYGON, row.parts());
    }

    /** Asks for the {@link FaceTally#histogram}, before the table is written. */
    public void keepHistogram() {
        needsHistogram = true;
    }

    /** What the faces came to when the table was written. For the histogram, they are counted now if it was not. */
    public FaceTally faceTally() throws IOException {
        if (needsHistogram && tally.isEmpty()) {
            forChunks(
                    regions,
                    some -> {
                        some.forEach(region -> values.of(region, counting));
                        return true;
                    },
                    (result, done) -> {});
        }
        return tally;
    }

    /** At order 1, the sites whose region was found empty while the table was last written. */
    public List<Integer> emptyRows() {
        return emptyRows;
    }

    @Override
    public <T> void forRows(
            ChunkedOutput.ChunkFormatter<LayerRow, T> formatter, ChunkedOutput.ChunkConsumer<T> consumer)
            throws IOException {
        forChunks(
                regions,
                some -> formatter.apply(new AbstractList<>() {
                    @Override
                    public LayerRow get(int index) {
                        return new CellLayerRow(some.get(index));
                    }

                    @Override
                    public int size() {
                        return some.size();
                    }
                }),
                consumer);
    }

    /** Formats regions in parallel chunks. They are the table's own, or others of the same diagram. */
    public <T> void forChunks(
            Regions shown, ChunkedOutput.ChunkFormatter<Region, T> work, ChunkedOutput.ChunkConsumer<T> sink)
            throws IOException {
        record ChunkResult<R>(R result, List<Integer> empty) {}
        boolean own = shown.equals(regions);
        if (own) {
            emptyRows.clear();
        }
        counting = new FaceTally(needsHistogram);
        ChunkedOutput.run(
                shown.tiling(),
                shown.regions(),
                view -> {
                    CachedRegions some = new CachedRegions(view);
                    T result = work.apply(some);
                    return new ChunkResult<>(result, own && order() == 1 ? some.emptyRows() : List.of());
                },
                (chunk, done) -> {
                    sink.accept(chunk.result(), done);
                    emptyRows.addAll(chunk.empty());
                    listener.progress(done, shown.regionCount());
                });
        tally = counting.isEmpty() ? tally : counting;
    }

    private final class CellLayerRow implements LayerRow {
        private final Region region;

        CellLayerRow(Region region) {
            this.region = region;
        }

        @Override
        public List<Optional<?>> values() {
            return values.of(region, counting);
        }

        @Override
        public List<List<double[]>> parts() {
            return region.polygons();
        }

        @Override
        public Optional<List<List<double[]>>> backParts() {
            return back().map(tiles -> tiles.region(region.index()).polygons());
        }

        @Override
        public boolean isEmpty() {
            return region.isEmpty();
        }
    }

    /** Computes each region once, on first use, so that it is formatted while it is still in the CPU's cache. */
    private final class CachedRegions extends AbstractList<Region> {
        private final List<Region> view;
        private final @Nullable Region[] cache;
        private final BitSet empty = new BitSet();

        CachedRegions(List<Region> view) {
            this.view = view;
            this.cache = new Region[view.size()];
        }

        @Override
        public Region get(int index) {
            Region region = cache[index];
            if (region == null) {
                region = view.get(index);
                cache[index] = region;
                empty.set(index, region.isEmpty());
            }
            return region;
        }

        @Override
        public int size() {
            return cache.length;
        }

        List<Integer> emptyRows() {
            for (int index = 0; index < size(); index++) {
                get(index);
            }
            return empty.stream()
                    .map(index -> get(index).index())
                    .filter(site -> back == null || back.region(site).isEmpty())
                    .mapToObj(source.rows()::of)
                    .toList();
        }
    }
}
