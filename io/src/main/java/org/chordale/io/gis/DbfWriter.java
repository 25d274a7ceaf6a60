package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chordale.io.text.InputException.quote;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a shapefile, as a table of dBASE III in UTF-8. A field is as wide as its longest value, so the rows
 * wait in a temporary file until all have come.
 */
final class DbfWriter {
    private static final int MAX_FIELDS = 255;
    private static final int MAX_TEXT = 254;

    /** The form of a real field that GDAL writes. It holds the shortest decimal of any double. */
    private static final int REAL_WIDTH = 24;

    private static final int REAL_DECIMALS = 15;

    /** Readers take a wider field of integers for one of doubles, and round it. */
    private static final int MAX_INTEGER_WIDTH = 18;

    private static final int DESCRIPTOR = 32;
    private static final Pattern ISO_DATE = Pattern.compile("([0-9]{4})-([0-9]{2})-([0-9]{2})");

    private final List<String> names;
    private final List<FieldType> types;
    private final List<String> fitted;
    private final WriteListener listener;
    private final Spool rows = new Spool();
    private final int[] widths;

    /** For each column, the number of its texts that were cut. */
    private final AtomicIntegerArray cutTexts;

    private int count;

    DbfWriter(LayerSchema schema, WriteListener listener) throws IOException {
        if (schema.columns().size() > MAX_FIELDS) {
            throw new InputException("a shapefile holds at most " + MAX_FIELDS + " columns, but there are "
                    + schema.columns().size() + "; write a GeoPackage, as in -o cells.gpkg");
        }
        this.names = schema.names();
        this.types = storedTypes(schema);
        this.fitted = DbfNames.of(names);
        this.listener = listener;
        this.widths = types.stream()
                .mapToInt(type -> type == FieldType.REAL ? REAL_WIDTH : type == FieldType.DATE ? 8 : 1)
                .toArray();
        this.cutTexts = new AtomicIntegerArray(names.size());
    }

    /** The format has no times, and its dates are eight digits. */
    private static List<FieldType> storedTypes(LayerSchema schema) {
        List<FieldType> types = new ArrayList<>(schema.types());
        for (int i = 0; i < types.size(); i++) {
            Attribute attribute = schema.columns().get(i).attribute();
            boolean isOddDate = types.get(i) == FieldType.DATE
                    && attribute != null
                    && !attribute.values().stream()
                            .allMatch(text ->
                                    text.isBlank() || ISO_DATE.matcher(text).matches());
            if (isOddDate || types.get(i) == FieldType.DATETIME) {
                types.set(i, FieldType.TEXT);
            }
        }
        return types;
    }

    /** A row's fields, each after a byte with its length. Any thread may call this. */
    byte[] encode(List<Optional<?>> values) {
        ByteArrayOutputStream row = new ByteArrayOutputStream();
        for (int i = 0; i < values.size(); i++) {
            String text = spelled(LayerColumn.typed(values.get(i), types.get(i)), types.get(i));
            byte[] bytes = text.getBytes(UTF_8);
            if (bytes.length > MAX_TEXT) {
                cutTexts.incrementAndGet(i);
                bytes = shortened(text, values.get(i).orElseThrow()).getBytes(UTF_8);
            }
            row.write(bytes.length);
            row.writeBytes(bytes);
        }
        return row.toByteArray();
    }

    /** A list loses whole items, since a part of a number would read as another one. */
    private static String shortened(String text, Object value) {
        return value instanceof String
                ? DbfNames.cut(text, MAX_TEXT)
                : DbfNames.cut(text, MAX_TEXT + 1).replaceFirst(value instanceof List ? "\\|?[^|]*$" : " ?[^ ]*$", "");
    }

    private static String spelled(@Nullable Object value, FieldType type) {
        if (value instanceof Double number) {
            String shortest = Double.isFinite(number) ? Decimals.of(number) : "";
            String plain = shortest.contains("E") ? new BigDecimal(shortest).toPlainString() : shortest;
            return plain.length() <= REAL_WIDTH ? plain : shortest;
        }
        if (value instanceof Boolean truth) {
            return truth ? "T" : "F";
        }
        return value == null ? "" : type == FieldType.DATE ? value.toString().replace("-", "") : value.toString();
    }

    void add(byte[] row) throws IOException {
        for (int i = 0, at = 0; i < widths.length; at += 1 + (row[at] & 0xff), i++) {
            widths[i] = Math.max(widths[i], row[at] & 0xff);
        }
        rows.out().write(row);
        count++;
    }

    void writeTo(OutputStream target) throws IOException {
        byte[] record = new byte[1 + Arrays.stream(widths).sum()];
        if ((long) record.length * count > ShapefileWriter.MAX_BYTES) {
            throw ShapefileWriter.tooLarge();
        }
        OutputStream out = new BufferedOutputStream(target, 1 << 16);
        out.write(header(record.length));
        try (DataInputStream in = new DataInputStream(rows.read())) {
            for (int row = 0; row < count; row++) {
                Arrays.fill(record, (byte) ' ');
                for (int i = 0, at = 1; i < widths.length; at += widths[i++]) {
                    readField(in, i, record, at);
                }
                out.write(record);
            }
        }
        out.write(0x1a);
        out.flush();
        noteLosses();
    }

    /** Numbers stand at the right of their field. A missing value is filled in as GDAL does it. */
    private void readField(DataInputStream in, int column, byte[] record, int at) throws IOException {
        int length = in.readUnsignedByte();
        char code = code(column);
        in.readFully(record, code == 'N' ? at + widths[column] - length : at, length);
        if (length == 0 && code != 'C') {
            Arrays.fill(record, at, at + widths[column], (byte) (code == 'N' ? '*' : code == 'D' ? '0' : '?'));
        }
    }

    private char code(int column) {
        return switch (types.get(column)) {
            case INTEGER -> widths[column] > MAX_INTEGER_WIDTH ? 'C' : 'N';
            case REAL -> 'N';
            case BOOLEAN -> 'L';
            case DATE -> 'D';
            default -> 'C';
        };
    }

    /** The date of the last change is a fixed one, so that the same input gives the same bytes. */
    private byte[] header(int recordLength) {
        int length = DESCRIPTOR * (names.size() + 1) + 1;
        ByteBuffer header = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        header.put(new byte[] {3, 100, 1, 1})
                .putInt(count)
                .putChar((char) length)
                .putChar((char) recordLength);
        for (int i = 0; i < names.size(); i++) {
            int at = DESCRIPTOR * (i + 1);
            header.put(at, fitted.get(i).getBytes(UTF_8)).put(at + DbfNames.MAX_BYTES + 1, (byte) code(i));
            header.put(at + 16, (byte) widths[i])
                    .put(at + 17, (byte) (types.get(i) == FieldType.REAL ? REAL_DECIMALS : 0));
        }
        return header.put(length - 1, (byte) '\r').array();
    }

    private void noteLosses() {
        String renamed = IntStream.range(0, names.size())
                .filter(i -> !fitted.get(i).equals(names.get(i)))
                .mapToObj(i -> quote(names.get(i)) + " is " + quote(fitted.get(i)))
                .collect(Collectors.joining(", "));
        if (!renamed.isEmpty()) {
            listener.note("a shapefile has ten letters for a name, so " + renamed);
        }
        for (int i = 0; i < names.size(); i++) {
            if (cutTexts.get(i) > 0) {
                listener.note("warning: a shapefile has " + MAX_TEXT + " bytes for a text, so values of "
                        + quote(names.get(i)) + " were cut short: " + cutTexts.get(i)
                        + "; a GeoPackage keeps them whole");
            }
            if (types.get(i) == FieldType.INTEGER && code(i) == 'C') {
                listener.note(
                        "the integers of " + quote(names.get(i)) + " are too long for a shapefile, and are text in it");
            }
        }
    }
}
