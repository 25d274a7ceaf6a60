package org.chordale.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordale.Diagram;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.sites.TypedFields;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.InputException;
import org.chordale.io.text.Labels;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads an array that NumPy has saved. Its shape is (sites, coordinates), or (frames, sites, coordinates) for a
 * trajectory. An array of records has a column for each of its fields, in place of the last axis.
 */
public final class NpyReader implements FrameReader {
    public static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 20;
    private static final int MAX_COLUMNS = 10_000;
    private static final Pattern PLAIN = Pattern.compile("'descr':\\s*'([^']*)'");
    private static final Pattern FIELD = Pattern.compile("\\('([^']*)',\\s*'([^']*)'(?:,\\s*\\(([0-9]{1,4}),\\))?\\)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(((?:[0-9]{1,9}L?,?\\s*){0,32})\\)");

    private final String file;
    private final InputStream source;
    private final ColumnChoice choice;
    private final List<String> names = new ArrayList<>();
    private final List<NpyType> types = new ArrayList<>();
    private final int frames;
    private final int sites;
    private final int rowSize;

    /** An array in Fortran's order is held whole, since its first index changes fastest. */
    private final @Nullable ByteBuffer whole;

    /** Whether each value of a row lies apart from the next, as in a plain array in Fortran's order. */
    private final boolean isByColumn;

    private int frame;

    public NpyReader(String file, InputStream source, ColumnChoice choice) throws IOException {
        this.file = file;
        this.source = source;
        this.choice = choice;
        String header = readHeader();
        Matcher found = SHAPE.matcher(header);
        if (!found.find()) {
            throw damaged();
        }
        int[] shape = LineReader.fields(found.group(1).replaceAll("[L,]", " ")).stream()
                .mapToInt(Integer::parseInt)
                .toArray();
        Matcher plain = PLAIN.matcher(header);
        boolean isPlain = plain.find();
        int axes = shape.length - (isPlain && shape.length > 1 ? 1 : 0);
        int width = axes < shape.length ? shape[axes] : 1;
        if (axes < 1
                || axes > 2
                || width < 1
                || width > MAX_COLUMNS
                || (width > Diagram.MAX_DIMENSION && shape[axes - 1] <= 3)) {
            throw new InputException(file + ": the array has the shape (" + found.group(1)
                    + "), but needs a row for each site and a column for each coordinate");
        }
        if (isPlain) {
            addColumns("pos", NpyType.parse(file, plain.group(1)), width);
        } else {
            addFields(header);
        }
        this.frames = axes == 2 ? shape[0] : 1;
        this.sites = shape[axes - 1];
        long size = types.stream().mapToLong(NpyType::size).sum();
        boolean isFortran = header.matches("(?s).*'fortran_order':\\s*True.*");
        if ((isFortran ? (double) frames * sites : 1) * size > Integer.MAX_VALUE - 8) {
            throw new InputException(
                    file + ": an array in Fortran's order is limited to 2 GB; save numpy.ascontiguousarray of it");
        }
        this.rowSize = (int) size;
        this.whole = isFortran ? read(frames * sites * rowSize) : null;
        this.isByColumn = isFortran && isPlain;
    }

    private String readHeader() throws IOException {
        int version = read(MAGIC.length() + 2).get(MAGIC.length());
        int length = version == 1 ? Short.toUnsignedInt(read(2).getShort()) : read(4).getInt();
        if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
            throw damaged();
        }
        return new String(read(length).array(), version == 3 ? UTF_8 : ISO_8859_1);
    }

    private void addFields(String header) {
        int start = header.indexOf('[');
        int end = header.lastIndexOf(']');
        String list = start < 0 || end < start ? "" : header.substring(start + 1, end);
        if (list.isBlank() || !FIELD.matcher(list).replaceAll("").matches("[,\\s]*")) {
            throw new InputException(file + ": the fields of this NumPy array are nested or damaged, and are not read");
        }
        for (Matcher field = FIELD.matcher(list); field.find() && names.size() <= MAX_COLUMNS; ) {
            NpyType type = NpyType.parse(file, field.group(2));
            if (field.group(3) == null) {
                names.add(field.group(1));
                types.add(type);
            } else {
                addColumns(field.group(1), type, Integer.parseInt(field.group(3)));
            }
        }
        if (names.size() > MAX_COLUMNS) {
            throw new InputException(file + ": the array has more than " + MAX_COLUMNS + " columns");
        }
    }

    private void addColumns(String name, NpyType type, int count) {
        for (int i = 0; i < count; i++) {
            names.add(name.matches("(?i)pos|positions?") ? Labels.axis(i, count) : name + "_" + (i + 1));
            types.add(type);
        }
    }

    private ByteBuffer read(int count) throws IOException {
        byte[] bytes = source.readNBytes(count);
        if (bytes.length < count) {
            throw damaged();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private InputException damaged() {
        return new InputException(file + ": this NumPy file is damaged or cut short");
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        if (frame == frames || (frame > 0 && sites == 0)) {
            return null;
        }
        // A field without a name only pads the record.
        List<String> listed = names.stream().filter(name -> !name.isEmpty()).toList();
        SiteTableBuilder rows = new SiteTableBuilder(
                file, "row", TableHeader.named(file, listed), choice, new DecimalStyle('.', false));
        for (int site = 0; site < sites; site++) {
            ByteBuffer bytes = whole != null ? whole : read(rowSize);
            int index = whole != null ? frame + frames * site : 0;
            TypedFields fields = new TypedFields();
            for (int column = 0, offset = 0;
                    column < types.size();
                    offset += types.get(column++).size()) {
                NpyType type = types.get(column);
                if (!names.get(column).isEmpty()) {
                    type.read(
                            bytes,
                            isByColumn ? offset * frames * sites + index * type.size() : index * rowSize + offset,
                            fields);
                }
            }
            rows.add(site + 1L, fields);
        }
        frame++;
        return rows.build();
    }
}
