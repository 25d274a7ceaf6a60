package org.chordale.io.write;

import static org.chordale.io.read.InputException.quote;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.io.read.Attribute;

/** What every format writes: a row for each tile, followed at order 1 by its site's attributes. */
public final class CellTable {
    private final Tiling tiling;
    private final Layout layout;
    private final List<Attribute> attributes = new ArrayList<>();
    private final int threads;
    private final Listener listener;
    private final List<Integer> emptyRows = new ArrayList<>();

    /** Hears how the writing goes. */
    public interface Listener {
        void note(String text);

        /** Called on the writing thread, until all rows are done, once for each file. */
        void progress(int rows, int total);
    }

    /**
     * The columns that are there only on request.
     *
     * @param frame the number of this frame among several, of which only the first has a header
     * @param faceThreshold present for the columns on the faces of 3D cells
     */
    public record Layout(OptionalInt frame, OptionalDouble faceThreshold) {
        public static final Layout PLAIN = new Layout(OptionalInt.empty(), OptionalDouble.empty());
    }

    /** An attribute whose name is taken, in any letter case, is kept under a longer one. */
    public CellTable(Tiling tiling, Layout layout, List<Attribute> given, int threads, Listener listener) {
        this.tiling = tiling;
        this.layout = layout;
        this.threads = threads;
        this.listener = listener;
        Set<String> taken = new HashSet<>(ownColumns(layout, tiling.box().dimension()));
        for (Attribute attribute : given) {
            String name = attribute.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = "site_" + name;
            }
            if (!name.equals(attribute.name())) {
                listener.note("the column " + quote(attribute.name()) + " is kept as " + quote(name));
            }
            attributes.add(new Attribute(name, attribute.values()));
        }
    }

    static List<String> ownColumns(Layout layout, int dimension) {
        List<String> names = new ArrayList<>(layout.frame().isPresent() ? List.of("frame") : List.of());
        names.addAll(List.of("cell", "sites", "measure"));
        for (int axis = 0; axis < dimension; axis++) {
            names.add("centroid_" + (dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1)));
        }
        names.add("neighbors");
        if (layout.faceThreshold().isPresent()) {
            names.addAll(List.of("surface", "face_areas", "face_neighbors", "voronoi_index"));
        }
        return names;
    }

    Tiling tiling() {
        return tiling;
    }

    Layout layout() {
        return layout;
    }

    List<Attribute> attributes() {
        return attributes;
    }

    void note(String text) {
        listener.note(text);
    }

    /** The rows whose tile was found empty while the table was last written. */
    public List<Integer> emptyRows() {
        return emptyRows;
    }

    void stream(OutputStream out, Chunks.Work<byte[]> format) throws IOException {
        forChunks(format, (bytes, done) -> out.write(bytes));
    }

    /** The tiles that are not empty. The mesh formats state their sizes first, so these are held in memory. */
    List<Solid> solids() throws IOException {
        List<Solid> solids = new ArrayList<>();
        forChunks(
                tiles -> tiles.stream()
                        .filter(tile -> !tile.isEmpty())
                        .map(Solid::of)
                        .toList(),
                (some, done) -> solids.addAll(some));
        return solids;
    }

    private <T> void forChunks(Chunks.Work<T> work, Chunks.Sink<T> sink) throws IOException {
        record Done<R>(R result, List<Integer> empty) {}
        emptyRows.clear();
        Chunks.run(
                tiling,
                threads,
                view -> {
                    List<Tile> tiles = List.copyOf(view);
                    return new Done<>(
                            work.apply(tiles),
                            tiles.stream()
                                    .filter(Tile::isEmpty)
                                    .map(Tile::index)
                                    .toList());
                },
                (chunk, done) -> {
                    sink.accept(chunk.result(), done);
                    emptyRows.addAll(chunk.empty());
                    listener.progress(done, tiling.tileCount());
                });
    }
}
