package org.chordale;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.internal.domain.Clipper;
import org.chordale.internal.domain.Rounding;
import org.chordale.internal.domain.Walls;
import org.chordale.internal.support.Lazy;

/**
 * A {@link Diagram} cut to a box. At order 1, tile i is that of site i, and may be empty. At higher orders the tiles
 * are the cells that have area inside the box, in the order of the cells.
 */
public final class Tiling {
    private final Diagram diagram;
    private final Box box;
    private final Clipper clipper;
    final Lazy<Rounding> rounding;

    /** Above order 1, the cell of each tile, and the tile of each cell that has one. */
    private final int[] cellOfTile;

    private final int[] tileOfCell;

    Tiling(Diagram diagram, Box box) {
        Clipper cutter = new Clipper(diagram.plane, new Walls(box.min(0), box.min(1), box.max(0), box.max(1)));
        this.diagram = diagram;
        this.box = box;
        this.clipper = cutter;
        this.rounding =
                new Lazy<>(() -> new Rounding(cutter, diagram.plane.graph().cellCount(), diagram.workers));

        boolean[] inside = new boolean[diagram.order() == 1 ? 0 : diagram.cellCount()];
        diagram.workers.forRanges(inside.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                inside[cell] = cutter.hasArea(cell);
            }
        });
        this.cellOfTile =
                IntStream.range(0, inside.length).filter(cell -> inside[cell]).toArray();
        this.tileOfCell = new int[inside.length];
        for (int tile = 0; tile < cellOfTile.length; tile++) {
            tileOfCell[cellOfTile[tile]] = tile;
        }
    }

    /** The diagram that was cut. */
    public Diagram diagram() {
        return diagram;
    }

    /** The box that the tiles fill. */
    public Box box() {
        return box;
    }

    /** The number of tiles. */
    public int tileCount() {
        return diagram.order() == 1 ? diagram.cellCount() : cellOfTile.length;
    }

    /**
     * Cuts out one tile, in time proportional to its cell's number of edges. Tiles are not kept.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #tileCount()}
     */
    public Tile tile(int index) {
        Objects.checkIndex(index, tileCount());
        Cell cell = diagram.cell(diagram.order() == 1 ? index : cellOfTile[index]);
        return new Tile(this, index, cell, clipper.clip(diagram.plane.cellAt(cell.index())));
    }

    /** All tiles, as an unmodifiable view that cuts each one out when it is asked for. */
    public List<Tile> tiles() {
        return new IndexedList<>(tileCount(), this::tile);
    }

    int tileOf(int storedCell) {
        return diagram.order() == 1 ? diagram.plane.indexOf(storedCell) : tileOfCell[storedCell];
    }
}
