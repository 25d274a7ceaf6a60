package org.chordale.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.io.read.Attribute;
import org.jspecify.annotations.Nullable;

/** What every format writes: a row for each tile, followed at order 1 by its site's attributes. */
public final class CellTable {
    private final Tiling tiling;
    private final Columns columns;
    private final int frame;
    private final List<Attribute> given;
    private final List<Attribute> attributes;

    /** In the two-sided plane, the tiles on the back. */
    private final @Nullable Tiling back;

    private final int threads;
    private final Listener listener;
    private final List<Integer> emptyRows = new ArrayList<>();

    /** Hears how the writing goes. */
    public interface Listener {
        void note(String text);

        /** Called on the writing thread, until all rows are done, once for each file. */
        void progress(int rows, int total);
    }

    /** One order of one frame. */
    public CellTable(Tiling tiling, Columns columns, int frame, List<Attribute> given, int threads, Listener listener) {
        Diagram diagram = tiling.diagram();
        this.tiling = tiling;
        this.columns = columns;
        this.frame = frame;
        this.given = given;
        this.threads = threads;
        this.listener = listener;
        this.attributes = columns.listed(diagram.sites(), given, diagram.order() == 1 ? listener::note : note -> {});
        this.back = diagram.sites().space() == Space.TWO_SIDED ? tiling.back() : null;
    }

    public Tiling tiling() {
        return tiling;
    }

    Sites sites() {
        return tiling.diagram().sites();
    }

    int order() {
        return tiling.diagram().order();
    }

    int frame() {
        return frame;
    }

    Columns columns() {
        return columns;
    }

    Optional<Tiling> back() {
        return Optional.ofNullable(back);
    }

    /** The sites' own columns as the input had them, whether or not the table lists them. */
    List<Attribute> givenAttributes() {
        return given;
    }

    List<Attribute> attributes() {
        return attributes;
    }

    /** Above order 1 a row has no site of its own, and so no value. */
    Optional<String> value(Attribute attribute, Tile tile) {
        return order() == 1 || columns.isLone() ? Optional.of(attribute.values().get(tile.index())) : Optional.empty();
    }

    /** In the two-sided plane these are across every edge, since many lie at infinity. */
    int[] neighbors(Tile tile) {
        return back == null ? tile.neighbors() : tile.cell().neighbors();
    }

    /** Where a cell of the two-sided plane has area. */
    static String liesOn(Cell cell) {
        Set<Side> sides = cell.sides();
        return cell.isEmpty()
                ? ""
                : sides.isEmpty()
                        ? "infinity"
                        : sides.size() == 2 ? "both" : sides.contains(Side.FRONT) ? "front" : "back";
    }

    void note(String text) {
        listener.note(text);
    }

    /** At order 1, the rows whose tile was found empty while the table was last written. */
    public List<Integer> emptyRows() {
        return emptyRows;
    }

    void stream(OutputStream out, Chunks.Work<byte[]> format) throws IOException {
        forChunks(tiling, format, (bytes, done) -> out.write(bytes));
    }

    /** The tiles that are not empty. The mesh formats state their sizes first, so these are held in memory. */
    List<Solid> solids() throws IOException {
        List<Solid> solids = new ArrayList<>();
        forChunks(
                tiling,
                tiles -> tiles.stream()
                        .filter(tile -> !tile.isEmpty())
                        .map(Solid::of)
                        .toList(),
                (some, done) -> solids.addAll(some));
        return solids;
    }

    /** Goes through the table's tiling, or through another one of the same diagram. */
    <T> void forChunks(Tiling shown, Chunks.Work<T> work, Chunks.Sink<T> sink) throws IOException {
        record Done<R>(R result, List<Integer> empty) {}
        boolean own = shown.equals(tiling);
        if (own) {
            emptyRows.clear();
        }
        Chunks.run(
                shown,
                threads,
                view -> {
                    List<Tile> tiles = List.copyOf(view);
                    return new Done<>(
                            work.apply(tiles),
                            tiles.stream()
                                    .filter(tile -> own && order() == 1 && lacksArea(tile))
                                    .map(Tile::index)
                                    .toList());
                },
                (chunk, done) -> {
                    sink.accept(chunk.result(), done);
                    emptyRows.addAll(chunk.empty());
                    listener.progress(done, shown.tileCount());
                });
    }

    private boolean lacksArea(Tile tile) {
        return tile.isEmpty() && (back == null || back.tile(tile.index()).isEmpty());
    }
}
