package org.chordale.io.cells;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.io.IOException;
import java.io.OutputStream;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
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
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.PolygonTransform;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** What every format writes: a row for each region, followed at order 1 by its site's attributes. */
public final class CellTable {
    /** Before conversion back to degrees, edges are split into steps of at most this share of the box's width. */
    private static final double LONGEST_SIDE = 1.0 / 64;

    private final Regions regions;
    private final CellColumns columns;
    private final SiteTable source;
    private final List<Attribute> attributes;
    private final List<String> closingNames;
    private final CellValues values;

    /** In the two-sided plane, the tiles on the back. */
    private final @Nullable Regions back;

    private final WriteListener listener;
    private final List<Integer> emptyRows = new ArrayList<>();
    private final ThreadLocal<PolygonTransform> toDegrees;

    /** The tally of the pass that is under way, and that of the last one which looked at faces. */
    private FaceTally counting = new FaceTally(false);

    private FaceTally tally = counting;
    private boolean needsHistogram;

    /** Receives notes and progress while a table is written. */
    public interface WriteListener {
        void note(String text);

        /** Takes a note, unless an earlier frame or group has had the same but for its numbers. */
        default void noteOnce(String text) {
            note(text);
        }

        /** Called on the writing thread after each chunk. The count starts again for each file. */
        void progress(int rows, int total);
    }

    /** A table in which all faces count. */
    public CellTable(Regions regions, CellColumns columns, int frame, SiteTable source, WriteListener listener) {
        this(regions, columns, FaceFilter.NONE, frame, source, listener);
    }

    /** One order of one frame, or of one group in it. */
    @SuppressWarnings("ThreadLocalUsage") // Each table has a coordinate system of its own.
    public CellTable(
            Regions regions,
            CellColumns columns,
            FaceFilter filter,
            int frame,
            SiteTable source,
            WriteListener listener) {
        Diagram diagram = regions.tiling().diagram();
        this.regions = regions;
        this.columns = columns;
        this.source = source;
        this.listener = listener;
        this.attributes = columns.listedAttributes(
                diagram.sites(),
                source.attributes(),
                diagram.order() == 1 || columns.isDissolved() ? listener::noteOnce : note -> {});
        this.back = diagram.sites().space() == Space.TWO_SIDED
                ? Regions.of(regions.tiling().back())
                : null;
        this.toDegrees = ThreadLocal.withInitial(() -> {
            DegreeOutput degrees = Objects.requireNonNull(columns.degrees());
            return new PolygonTransform(Objects.requireNonNull(source.crs()), degrees.crs(), degrees.tolerance());
        });
        this.closingNames = columns.closingNames(attributes, listener::noteOnce);
        ThreadLocal<PolygonTransform> transforms = toDegrees;
        this.values = new CellValues(
                diagram,
                columns,
                filter,
                frame,
                source,
                back,
                point -> columns.degrees() == null ? point : transforms.get().apply(point[0], point[1]));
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

    public Optional<Regions> back() {
        return Optional.ofNullable(back);
    }

    /** The coordinate system of the output. */
    public Optional<Crs> crs() {
        return Optional.ofNullable(columns.degrees() != null ? columns.degrees().crs() : source.crs());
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

    /** An attribute's value in a row. A cell above order 1 has no single site, and so no value. */
    public Optional<String> value(Attribute attribute, Region region) {
        return (order() == 1 || columns.isLone() || columns.isDissolved())
                        && !attribute.nulls().get(region.index())
                ? Optional.of(attribute.values().get(region.index()))
                : Optional.empty();
    }

    /** The names of a region's sites, or an empty list without {@code --id}. */
    public List<String> ids(Region region) {
        return values.idsOf(region.sites());
    }

    public static Cell cellOf(Region region) {
        return region.cell().orElseThrow();
    }

    public Geometry geometry(Region region) {
        Geometry own = region.geometry(FACTORY);
        double step = LONGEST_SIDE * (tiling().box().max(0) - tiling().box().min(0));
        return columns.degrees() == null ? own : toDegrees.get().apply(own, step);
    }

    public List<List<double[]>> polygons(Region region) {
        return columns.degrees() == null ? region.polygons() : JtsPolygons.ringsOf(geometry(region));
    }

    public List<String> closingNames() {
        return closingNames;
    }

    public ComputedRow row(Region region) {
        return values.of(region, counting);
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
                        some.forEach(this::row);
                        return true;
                    },
                    (result, done) -> {});
        }
        return tally;
    }

    public void note(String text) {
        listener.note(text);
    }

    /** At order 1, the sites whose region was found empty while the table was last written. */
    public List<Integer> emptyRows() {
        return emptyRows;
    }

    public void stream(OutputStream out, ChunkedOutput.ChunkFormatter<Region, byte[]> format) throws IOException {
        forChunks(regions, format, (bytes, done) -> out.write(bytes));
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
