package org.chordale.cli;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.io.read.InputException;
import org.chordale.io.read.Numbers;
import org.chordale.io.write.Decimals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The domain. */
final class BoxOption {
    private static final String FORM = "--box=MINX,MINY,MAXX,MAXY";

    @Option(
            names = "--box",
            paramLabel = "MINX,MINY,MAXX,MAXY",
            description = "The domain; sites outside it still count. Default: the sites' bounds and a margin of 10%%.")
    @Nullable
    String text;

    Optional<Box> given() {
        if (text == null) {
            return Optional.empty();
        }
        double[] bounds =
                Arrays.stream(text.split(",", -1)).mapToDouble(BoxOption::bound).toArray();
        if (bounds.length != 4) {
            throw new InputException("--box has " + bounds.length + " numbers, but needs 4: " + FORM);
        }
        try {
            return Optional.of(Box.of(bounds));
        } catch (IllegalArgumentException e) {
            throw new InputException("--box: " + e.getMessage() + "; the order is " + FORM, e);
        }
    }

    private static double bound(String field) {
        double value = Numbers.parse(field);
        if (!Double.isFinite(value)) {
            throw new InputException("--box: " + Numbers.complaint(field) + "; write " + FORM);
        }
        return value;
    }

    /** The box as this option would give it. */
    static String spell(Box box) {
        return DoubleStream.concat(
                        IntStream.range(0, box.dimension()).mapToDouble(box::min),
                        IntStream.range(0, box.dimension()).mapToDouble(box::max))
                .mapToObj(Decimals::of)
                .collect(Collectors.joining(","));
    }
}
