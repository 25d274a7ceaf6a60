package org.chordale.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.chordale.balls.Balls;
import org.chordale.io.read.RowNumbers;
import org.chordale.subset.Cluster;
import org.chordale.subset.Hyperplane;

/** The answers of the queries on subsets and on balls, as JSON. */
public final class Answers {
    private Answers() {}

    public static String of(Cluster cluster, RowNumbers rows) {
        return "{\"sites\": " + Arrays.toString(rows.of(cluster.sites())) + ", \"value\": "
                + Summary.finite(cluster.value()) + "}\n";
    }

    public static String of(Balls balls) {
        return "{\"measure\": " + Summary.finite(balls.measure()) + ", \"boundary\": "
                + Summary.finite(balls.boundaryMeasure()) + "}\n";
    }

    /** Where no doubles separate the points, the numbers are long integers. */
    public static String of(Optional<Hyperplane> separator) {
        if (separator.isEmpty()) {
            return "{\"separable\": false}\n";
        }
        Hyperplane plane = separator.orElseThrow();
        List<String> numbers = plane.survivesRounding()
                ? DoubleStream.concat(Arrays.stream(plane.normal()), DoubleStream.of(plane.offset()))
                        .mapToObj(Decimals::of)
                        .toList()
                : Arrays.stream(plane.equation()).map(BigInteger::toString).toList();
        int last = numbers.size() - 1;
        return "{\"separable\": true, \"normal\": " + numbers.subList(0, last) + ", \"offset\": " + numbers.get(last)
                + "}\n";
    }

    /** A set to a line. */
    public static void write(int k, List<int[]> sets, OutputStream stream) throws IOException {
        Writer out = Format.textTo(stream);
        out.write("{\"k\": " + k + ", \"count\": " + sets.size() + ", \"sets\": [");
        for (int i = 0; i < sets.size(); i++) {
            out.write((i == 0 ? "\n" : ",\n") + Arrays.toString(sets.get(i)));
        }
        out.write("\n]}\n");
        out.flush();
    }
}
