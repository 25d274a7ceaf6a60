package org.chordale.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/** The incidence lattice of a diagram: for the faces of each dimension, those one below and one above. */
public final class FaceLattice {
    private static final long BYTES_PER_INCIDENCE = 96;

    /** For the faces of one dimension, the faces that each is paired with, in rising order. */
    private record Incidence(int[] first, int[] faces) {
        /** Groups pairs of faces by their first face if {@code keyPosition} is 0, or by their second if it is 1. */
        static Incidence of(IntList pairs, int keyPosition, int count) {
            long[] sorted = new long[pairs.size() / 2];
            Arrays.setAll(
                    sorted,
                    i -> (long) pairs.get(2 * i + keyPosition) << Integer.SIZE | pairs.get(2 * i + 1 - keyPosition));
            Arrays.sort(sorted);
            int[] first = new int[count + 1];
            Arrays.stream(sorted).forEach(pair -> first[(int) (pair >> Integer.SIZE) + 1]++);
            for (int face = 0; face < count; face++) {
                first[face + 1] += first[face];
            }
            return new Incidence(
                    first, Arrays.stream(sorted).mapToInt(pair -> (int) pair).toArray());
        }

        int[] at(int face) {
            return Arrays.copyOfRange(faces, first[face], first[face + 1]);
        }
    }

    private final int top;
    private final int[] counts;
    private final int[] cells;
    private final List<double[]> vertices;
    private final List<Incidence> below = new ArrayList<>();
    private final List<Incidence> above = new ArrayList<>();

    public FaceLattice(DiagramModel diagram, int dimension, BuildMonitor monitor) {
        FaceSink sink = new FaceSink(dimension);
        for (int cell = 0; cell < diagram.cellCount(); cell++) {
            diagram.describeFaces(cell, sink);
            long incidences =
                    sink.pairs.stream().mapToLong(pairs -> pairs.size() / 2).sum();
            monitor.report("listing faces", cell, diagram.cellCount());
            monitor.reserve(incidences * BYTES_PER_INCIDENCE, 2 * incidences);
        }
        this.top = dimension;
        this.counts = IntStream.rangeClosed(0, top).map(sink::count).toArray();
        this.cells = sink.cells.toArray();
        this.vertices = sink.vertices;
        for (int j = 0; j <= top; j++) {
            below.add(Incidence.of(sink.pairs.get(j), 0, counts[j]));
            above.add(Incidence.of(j == top ? new IntList() : sink.pairs.get(j + 1), 1, counts[j]));
        }
    }

    public int count(int dimension) {
        return counts[dimension];
    }

    public int[] below(int dimension, int face) {
        return below.get(dimension).at(face);
    }

    public int[] above(int dimension, int face) {
        return above.get(dimension).at(face);
    }

    /** The indices of the cells around a face, in rising order. */
    public int[] cellsAround(int dimension, int face) {
        int[] faces = {face};
        for (int j = dimension; j < top; j++) {
            Incidence step = above.get(j);
            faces = Arrays.stream(faces)
                    .flatMap(f -> Arrays.stream(step.at(f)))
                    .distinct()
                    .toArray();
        }
        return Arrays.stream(faces).map(f -> cells[f]).sorted().toArray();
    }

    public double[] vertex(int face) {
        return vertices.get(face).clone();
    }
}
