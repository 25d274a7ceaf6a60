package org.chordale.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The lines of a text whose fields are separated by blanks, with errors that name the line. */
public final class LineReader {
    public final String file;
    private final BufferedReader reader;

    /** The lines that {@link #peek} has read ahead. */
    private final Deque<String> ahead = new ArrayDeque<>();

    private long number;

    /** The last character that was taken from the text. */
    private char latest = '\n';

    public LineReader(String file, Reader text) {
        this.file = file;
        this.reader = new BufferedReader(new LineLengthLimit(text));
    }

    /** Refuses a line that would fill the memory. */
    private final class LineLengthLimit extends Reader {
        private static final int LONGEST_LINE = 1 << 24;

        private final Reader text;
        private int length;

        LineLengthLimit(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] target, int offset, int most) throws IOException {
            int count = text.read(target, offset, most);
            int last = count - 1;
            latest = count > 0 ? target[offset + last] : latest;
            while (last >= 0 && target[offset + last] != '\n' && target[offset + last] != '\r') {
                last--;
            }
            length = last >= 0 ? count - last : length + count;
            if (length > LONGEST_LINE) {
                throw error("the next line has more than " + LONGEST_LINE + " characters");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }

    /** The number of the last line read, from 1. */
    public long number() {
        return number;
    }

    public String location() {
        return file + ", line " + number;
    }

    public @Nullable String next() throws IOException {
        String line = ahead.isEmpty() ? reader.readLine() : ahead.remove();
        number += line == null ? 0 : 1;
        return line;
    }

    /** The next lines, without consuming them. There are fewer at the end of the file. */
    public List<String> peek(int count) throws IOException {
        for (String line; ahead.size() < count && (line = reader.readLine()) != null; ) {
            ahead.add(line);
        }
        return ahead.stream().limit(count).toList();
    }

    /** Whether the last line read ends the file, and has no line break. */
    public boolean endsWithinLine() throws IOException {
        return peek(1).isEmpty() && latest != '\n' && latest != '\r';
    }

    public @Nullable String nextNonBlank() throws IOException {
        String line = next();
        while (line != null && line.isBlank()) {
            line = next();
        }
        return line;
    }

    /** The next line, which has to be there. */
    public String expect(String what) throws IOException {
        String line = next();
        if (line == null) {
            throw error("the file ends where " + what + " should follow; it may have been cut short");
        }
        return line;
    }

    /** The line of one of some items, which count from 0. Its message is only made if it is missing. */
    public String expect(String item, int index, int count) throws IOException {
        String line = next();
        return line != null ? line : expect(item + " " + (index + 1) + " of " + count);
    }

    public static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
            fields.add(tokens.nextToken());
        }
        return fields;
    }

    public int count(String text, String what) {
        if (!text.strip().matches("[0-9]{1,9}")) {
            throw error(InputException.quote(text) + " is not " + what);
        }
        return Integer.parseInt(text.strip());
    }

    public double[] numbers(List<String> fields, int count, String what) {
        if (fields.size() != count) {
            throw error(what + " needs " + count + " numbers, but has " + fields.size());
        }
        return fields.stream().mapToDouble(field -> number(field, what)).toArray();
    }

    public double number(String field, String what) {
        double value = NumberParser.parse(NumberParser.withoutFortranExponent(field));
        if (!Double.isFinite(value)) {
            throw error(what + ": " + NumberParser.whyInvalid(field));
        }
        return value;
    }

    public InputException error(String cause) {
        return new InputException(location() + ": " + cause);
    }
}
