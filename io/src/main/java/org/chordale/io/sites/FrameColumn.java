package org.chordale.io.sites;

import static org.chordale.io.text.InputException.quote;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;

/** The column "frame" of a table that holds a trajectory. A column of that name without whole numbers is just text. */
final class FrameColumn {
    private final int column;
    private final ReadOptions options;
    private final FieldParser parser;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private boolean foundWanted;

    /** The error for the first row without a frame, which counts as soon as another row has one. */
    private @Nullable String firstUnnumbered;

    private FrameColumn(int column, ReadOptions options, FieldParser parser) {
        this.column = column;
        this.options = options;
        this.parser = parser;
    }

    static @Nullable FrameColumn of(TableHeader header, ReadOptions options, FieldParser parser) {
        return IntStream.range(0, header.size())
                .filter(column -> header.name(column).equalsIgnoreCase("frame"))
                .mapToObj(column -> new FrameColumn(column, options, parser))
                .findFirst()
                .orElse(null);
    }

    /** Whether a row is of another frame than the chosen one. */
    boolean excludes(long line, List<String> fields) {
        if (column >= fields.size()) {
            return false;
        }
        String text = FieldParser.text(fields, column);
        double frame = NumberParser.parse(NumberParser.inAscii(text));
        Integer wanted = options.frame();
        if (Double.isFinite(frame) && frame == Math.rint(frame)) {
            if (firstUnnumbered != null) {
                throw new InputException(firstUnnumbered);
            }
            lowest = Math.min(lowest, frame);
            highest = Math.max(highest, frame);
            foundWanted |= wanted != null && frame == wanted;
            return wanted != null && frame != wanted;
        }
        if (wanted != null && firstUnnumbered == null) {
            RuntimeException invalid = parser.invalidRow(line, column, quote(text) + " is not the number of a frame");
            if (lowest <= highest) {
                throw invalid;
            }
            firstUnnumbered = invalid.getMessage();
        }
        return false;
    }

    boolean hasChosen() {
        return foundWanted;
    }

    /** Refuses a frame that no row has, and gives the note for several frames that were read as one. */
    Optional<String> finish(String file, int groupColumn) {
        String range = (long) lowest + " to " + (long) highest;
        if (options.frame() != null && lowest <= highest && !foundWanted) {
            throw new InputException(
                    file + ": no row is of --frame " + options.frame() + "; the column \"frame\" runs from " + range);
        }
        return options.frame() == null && lowest < highest && groupColumn != column
                ? Optional.of("warning: the column \"frame\" runs from " + range + ", and all its rows were read as one"
                        + " set of points"
                        + (options.isForSites() ? "; choose a frame with --frame, or give --group frame" : ""))
                : Optional.empty();
    }
}
