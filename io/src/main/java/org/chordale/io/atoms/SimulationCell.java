package org.chordale.io.atoms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;

/** Turns the cell vectors of a simulation into a box, which is tilted unless they lie along the axes. */
final class SimulationCell {
    private SimulationCell() {}

    /** {@code edges} holds the three edges, one after another. */
    static Box box(LineReader lines, double[] origin, double[] edges, boolean[] periodic) {
        boolean orthogonal =
                IntStream.range(0, 9).allMatch(i -> i % 4 == 0 ? edges[i] > 0 && origin[i / 4] == 0 : edges[i] == 0);
        try {
            return (orthogonal
                            ? Box.of(0, 0, 0, edges[0], edges[4], edges[8])
                            : Box.tilted(
                                    origin,
                                    Arrays.copyOf(edges, 3),
                                    Arrays.copyOfRange(edges, 3, 6),
                                    Arrays.copyOfRange(edges, 6, 9)))
                    .withPeriodic(periodic);
        } catch (IllegalArgumentException e) {
            throw new InputException(lines.location() + ": " + e.getMessage(), e);
        }
    }
}
