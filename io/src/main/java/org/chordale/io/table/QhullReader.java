package org.chordale.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.Diagram;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.LineReader;

/** Reads Qhull's input: the dimension, the number of points, and the coordinates. A word starts a comment. */
public final class QhullReader {
    private static final Pattern START = Pattern.compile(
            "(?:\\s*#.*\\R)*+\\s*+[0-9]{1,2}(?:[ \\t]++[A-Za-z#].*)?\\s++[0-9]++(?:[ \\t]++[A-Za-z#].*)?[ \\t]*+\\R[^,;]*+$");

    private QhullReader() {}

    public static boolean recognizes(String start) {
        return START.matcher(start).lookingAt();
    }

    public static SiteTable read(LineReader lines, ColumnChoice choice) throws IOException {
        List<String> pending = new ArrayList<>();
        while (pending.size() < 2) {
            pending.addAll(numbersOf(lines.expect("the dimension and the number of points")));
        }
        int dimension = lines.count(pending.remove(0), "a dimension");
        int count = lines.count(pending.remove(0), "a number of points");
        if (dimension < 1 || dimension > Diagram.MAX_DIMENSION) {
            throw lines.error("the dimension must be from 1 to " + Diagram.MAX_DIMENSION + ", but is " + dimension);
        }
        List<String> names = dimension == 1
                ? List.of("x")
                : IntStream.rangeClosed(1, dimension).mapToObj(i -> "x" + i).toList();
        SiteTableBuilder rows = new SiteTableBuilder(lines.file, TableHeader.named(lines.location(), names), choice);
        int points = 0;
        for (String line = ""; line != null; line = lines.next()) {
            pending.addAll(numbersOf(line));
            int used = 0;
            for (; used + dimension <= pending.size(); used += dimension, points++) {
                rows.add(lines.number(), List.copyOf(pending.subList(used, used + dimension)));
            }
            pending.subList(0, used).clear();
        }
        if (points != count || !pending.isEmpty()) {
            throw lines.error("read as Qhull's format, the file promises " + count + " points of " + dimension
                    + " coordinates, but has " + ((long) points * dimension + pending.size()) + " coordinates");
        }
        return rows.build();
    }

    private static List<String> numbersOf(String line) {
        return LineReader.fields(line).stream()
                .takeWhile(field -> "+-.0123456789".indexOf(field.charAt(0)) >= 0)
                .toList();
    }
}
