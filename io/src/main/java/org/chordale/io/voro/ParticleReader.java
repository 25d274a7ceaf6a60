package org.chordale.io.voro;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/** Reads the particles of voro++: an integer id, three coordinates and perhaps a radius on each line. */
public final class ParticleReader {
    private static final int BUFFER = 1 << 16;

    private final String file;
    private final int width;
    private double[] values = new double[1024];
    private int count;
    private int fieldsOnLine;
    private long line = 1;

    private ParticleReader(String file, int width) {
        this.file = file;
        this.width = width;
    }

    /** The numbers of all lines, four to a particle, or five with radii. */
    public static double[] read(String file, InputStream source, boolean radii) throws IOException {
        ParticleReader reader = new ParticleReader(file, radii ? 5 : 4);
        byte[] bytes = new byte[BUFFER + 1];
        int kept = 0;
        for (boolean last = false; !last; ) {
            int end = kept + source.readNBytes(bytes, kept, BUFFER - kept);
            last = end < BUFFER;
            if (last) {
                bytes[end++] = '\n';
            }
            int rest = reader.scan(bytes, end);
            kept = end - rest;
            if (kept == BUFFER) {
                throw reader.error("a field is longer than " + BUFFER + " bytes");
            }
            System.arraycopy(bytes, rest, bytes, 0, kept);
        }
        return Arrays.copyOf(reader.values, reader.count);
    }

    /** Parses the complete fields, and returns where the unfinished last one starts. */
    private int scan(byte[] bytes, int end) {
        int start = 0;
        for (int at = 0; at < end; at++) {
            if (bytes[at] <= ' ' && bytes[at] >= 0) {
                if (at > start) {
                    add(bytes, start, at);
                }
                if (bytes[at] == '\n') {
                    endLine();
                }
                start = at + 1;
            }
        }
        return start;
    }

    private void add(byte[] bytes, int from, int to) {
        double value;
        try {
            value = bytes[to - 1] > '9' ? Double.NaN : JavaDoubleParser.parseDouble(bytes, from, to - from);
        } catch (NumberFormatException e) {
            value = Double.NaN;
        }
        if (!Double.isFinite(value)
                || (fieldsOnLine == 0 && value != (int) value)
                || (fieldsOnLine == 4 && width == 5 && value < 0)) {
            String text = new String(bytes, from, to - from, UTF_8);
            String rule = fieldsOnLine == 0 ? " is no integer id" : " is a negative radius";
            throw error("field " + (fieldsOnLine + 1) + ": "
                    + (Double.isFinite(value) ? InputException.quote(text) + rule : NumberParser.whyInvalid(text)));
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = value;
        fieldsOnLine++;
    }

    private void endLine() {
        if (fieldsOnLine != 0 && fieldsOnLine != width) {
            throw error(fieldsOnLine + " fields, but "
                    + (width == 5
                            ? "-r expects id, x, y, z and radius"
                            : "expected id, x, y and z; a radius needs -r"));
        }
        fieldsOnLine = 0;
        line++;
    }

    private InputException error(String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }
}
