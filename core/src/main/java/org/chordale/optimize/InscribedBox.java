package org.chordale.optimize;

import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Tile;
import org.chordale.internal.support.Vectors;

/** Finds a large axis-parallel box inside a territory, from the squares of a grid. It only serves a first guess. */
final class InscribedBox {
    private static final int STEPS = 16;
    private static final int MOST_ZOOMS = 8;

    /** A square that is filled this far counts as inside. */
    private static final double FULL = 1 - 1e-9;

    private final Territory territory;
    private final int dimension;

    /** A diagram of one site. Clipping its only cell turns a box into a tile, which the territory can cut. */
    private final Diagram whole;

    private InscribedBox(Territory territory, TransportCost cost) {
        this.territory = territory;
        this.dimension = territory.box().dimension();
        this.whole =
                Diagram.builder(cost.sites(new double[dimension])).threads(1).build();
    }

    /** The largest square block of full squares. If none is full, the fullest is divided by a grid of its own. */
    static Box of(Territory territory, TransportCost cost) {
        return new InscribedBox(territory, cost).within(territory.box(), MOST_ZOOMS);
    }

    private Box within(Box box, int zooms) {
        // For each square, the side of the largest full block that ends with it.
        int[] sides = new int[stride(dimension)];
        double[] fills = new double[sides.length];
        int largest = 0;
        int fullest = 0;
        for (int square = 0; square < sides.length; square++) {
            fills[square] = fill(block(box, square, 1));
            sides[square] = fills[square] < FULL ? 0 : 1 + leastBefore(square, sides);
            largest = sides[square] > sides[largest] ? square : largest;
            fullest = fills[square] > fills[fullest] ? square : fullest;
        }
        if (sides[largest] > 0) {
            return block(box, largest, sides[largest]);
        }
        return zooms == 0 ? block(box, fullest, 1) : within(block(box, fullest, 1), zooms - 1);
    }

    private double fill(Box square) {
        Tile tile = whole.clip(square).tile(0);
        return territory.cut(tile).map(part -> part.measure() / tile.measure()).orElse(1.0);
    }

    /** The least of the {@code sides} of the squares that are one step back along one or more axes. */
    private int leastBefore(int square, int[] sides) {
        if (IntStream.range(0, dimension).anyMatch(axis -> place(square, axis) == 0)) {
            return 0;
        }
        return IntStream.range(1, 1 << dimension)
                .map(axes -> IntStream.range(0, dimension)
                        .map(axis -> ((axes >> axis) & 1) * stride(axis))
                        .sum())
                .map(back -> sides[square - back])
                .min()
                .orElseThrow();
    }

    private Box block(Box box, int last, int side) {
        return Box.of(Vectors.of(2 * dimension, i -> {
            int axis = i % dimension;
            double share = (place(last, axis) + 1.0 - (i < dimension ? side : 0)) / STEPS;
            return box.min(axis) + share * (box.max(axis) - box.min(axis));
        }));
    }

    private static int place(int square, int axis) {
        return square / stride(axis) % STEPS;
    }

    private static int stride(int axis) {
        return (int) Math.pow(STEPS, axis);
    }
}
