package org.chordale.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.balls.Balls;
import org.chordale.io.read.RowNumbers;

/** The tables of the {@code balls} command. They hold numbers alone. */
public final class CsvBalls {
    private CsvBalls() {}

    public static void writeShares(Balls balls, RowNumbers rows, OutputStream out) throws IOException {
        write(
                "ball,measure,boundary",
                balls.sites().size(),
                ball -> rows.of(ball) + "," + Decimals.of(balls.ballMeasure(ball)) + ","
                        + Decimals.of(balls.ballBoundaryMeasure(ball)),
                out);
    }

    public static void writeMembership(Balls balls, Sites points, RowNumbers rows, OutputStream out)
            throws IOException {
        write("point,inside", points.size(), point -> rows.of(point) + "," + balls.contains(points.point(point)), out);
    }

    public static void writePoints(List<double[]> points, int dimension, OutputStream out) throws IOException {
        write(
                IntStream.range(0, dimension)
                        .mapToObj(axis -> dimension > 3 ? "x" + (axis + 1) : "xyz".substring(axis, axis + 1))
                        .collect(Collectors.joining(",")),
                points.size(),
                row -> Arrays.stream(points.get(row)).mapToObj(Decimals::of).collect(Collectors.joining(",")),
                out);
    }

    private static void write(String header, int count, IntFunction<String> rows, OutputStream out) throws IOException {
        Writer text = Format.textTo(out);
        text.write(header + "\n");
        for (int row = 0; row < count; row++) {
            text.write(rows.apply(row) + "\n");
        }
        text.flush();
    }
}
