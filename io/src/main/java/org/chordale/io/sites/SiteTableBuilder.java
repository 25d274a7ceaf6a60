package org.chordale.io.sites;

import static org.chordale.io.sites.TableHeader.ABSENT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.crs.Crs;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.DegreeParser;
import org.chordale.io.text.InputException;
import org.chordale.io.text.TextColumn;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into sites and attributes, whatever format they came in. */
public final class SiteTableBuilder {
    /** The names under which a GIS layer passes the coordinates of its points, as two further columns. */
    public static final List<String> GEOMETRY_AXES = List.of("the geometry's x", "the geometry's y");

    private final String file;
    private final TableHeader header;
    private final String unit;
    private final ColumnChoice choice;
    private final DecimalStyle style;
    private final FieldParser parser;
    private final SitePositions positions;
    private final SiteWeights weights;
    private final List<RowFilter> filters;
    private final @Nullable FrameColumn frames;
    private final boolean followsDecimalOption;
    private final int nameColumn;
    private final int groupColumn;

    /** The column of values, or those to be summed, where a blank is allowed. They are the only attributes. */
    private final int[] numberColumns;

    private final boolean allowsBlanks;
    private final double[] rowNumbers;
    private final List<NumberColumn> numbers = new ArrayList<>();
    private final int[] otherColumns;

    private final List<String> names = new TextColumn();
    private final List<String> groups = new TextColumn();
    private final List<Attribute> attributes = new ArrayList<>();

    /** For each attribute, the sites whose value the file stores as a number. */
    private final List<BitSet> storedNumbers = new ArrayList<>();

    /** The rows that are no sites, because they are invalid, not selected, or of another frame. */
    private final BitSet leftOut = new BitSet();

    private final List<String> notes = new ArrayList<>();
    private int count;
    private int rowCount;
    private int skipped;
    private String firstError = "";
    private int comments;
    private int commentLikeSites;
    private List<String> lastRow = List.of();

    /** For a format that fixes the decimal mark, and has frames of its own or none. */
    public SiteTableBuilder(String file, TableHeader header, ColumnChoice choice) {
        this(file, "line", header, choice, new DecimalStyle('.', false), false);
    }

    /** For a table or a layer. {@code unit} is the word by which messages refer to a row, such as "line". */
    public SiteTableBuilder(String file, String unit, TableHeader header, ColumnChoice choice, DecimalStyle style) {
        this(file, unit, header, choice, style, true);
    }

    private SiteTableBuilder(
            String file, String unit, TableHeader header, ColumnChoice choice, DecimalStyle style, boolean isTable) {
        this.followsDecimalOption = isTable;
        this.file = file;
        this.unit = unit;
        this.header = header;
        this.choice = choice;
        this.style = style;
        String named = choice.options().idColumn();
        String grouped = choice.options().selection().groupColumn();
        this.nameColumn = named == null ? ABSENT : header.resolve(named, "--id");
        // The frames of a trajectory are apart already.
        boolean isByFrame = "frame".equalsIgnoreCase(grouped) && !isTable && header.find(List.of("frame")) == ABSENT;
        this.groupColumn = grouped == null || isByFrame
                ? ABSENT
                : choice.options().isForSites() ? header.resolve(grouped, "--group") : header.columnNamed(grouped);
        String valued = choice.options().selection().valueColumn();
        this.allowsBlanks = valued == null || !choice.options().isForSites();
        this.numberColumns = allowsBlanks
                ? choice.options().selection().summedColumns().stream()
                        .mapToInt(name -> header.resolve(name, "--sum"))
                        .distinct()
                        .toArray()
                : new int[] {header.resolve(Objects.requireNonNull(valued), "--value")};
        this.rowNumbers = new double[numberColumns.length];
        this.parser = new FieldParser(file, unit, header, SitePositions.spaceOf(header, choice), choice, style);
        this.positions = new SitePositions(file, header, choice, parser);
        this.frames = isTable && !choice.isOfAmounts() ? FrameColumn.of(header, choice.options(), parser) : null;
        this.weights = new SiteWeights(file, header, choice, parser);
        this.filters = choice.options().selection().conditions().stream()
                .map(condition -> new RowFilter(condition, header, parser))
                .toList();
        positions.note().ifPresent(notes::add);
        int[] axes = positions.columns();
        this.otherColumns = IntStream.range(
                        0, choice.keepsAttributes() && numberColumns.length == 0 ? header.ownCount() : 0)
                .filter(column -> IntStream.of(axes).noneMatch(axis -> axis == column))
                .toArray();
        for (int column : numberColumns) {
            numbers.add(new NumberColumn());
            attributes.add(new Attribute(header.name(column), numbers.get(numbers.size() - 1)));
        }
        for (int column : otherColumns) {
            attributes.add(new Attribute(header.name(column), new TextColumn()));
            storedNumbers.add(new BitSet());
        }
    }

    /** The columns of the coordinates. */
    public int[] coordinateColumns() {
        return positions.columns();
    }

    public void note(String text) {
        notes.add(text);
    }

    /** Inspects a row ahead of time, to learn whether the numbers have decimal points or commas. */
    public void inferDecimalStyle(List<String> fields) {
        Stream.of(positions.columns(), new int[] {weights.column()}, numberColumns)
                .flatMapToInt(IntStream::of)
                .filter(column -> column != ABSENT && column < fields.size() && !TypedFields.isNumber(fields, column))
                .forEach(column -> style.inferFrom(fields.get(column)));
    }

    /** Adds a row. One that starts like a comment is skipped, unless it has all fields and valid coordinates. */
    public void add(TableRow row) {
        if (row.looksLikeComment() && !hasCoordinates(row.fields())) {
            comments++;
        } else {
            if (row.looksLikeComment() && commentLikeSites++ == 0) {
                note(unit + " " + row.line()
                        + " starts like a comment, but is a whole site and was read as one, as are any others such");
            }
            add(row.line(), row.fields());
        }
    }

    /** Adds a row, and returns whether it is a site. */
    public boolean add(long line, List<String> given) {
        List<String> fields;
        try {
            if (isLeftOut(line, given)) {
                leftOut.set(rowCount++);
                return false;
            }
            parser.requireFieldCount(line, given);
            positions.read(line, given);
            fields = weights.read(line, given, rowCount);
            for (int i = 0; i < numberColumns.length; i++) {
                boolean isBlank = allowsBlanks && FieldParser.isMissing(given, numberColumns[i]);
                rowNumbers[i] = isBlank ? Double.NaN : parser.number(line, given, numberColumns[i]);
            }
        } catch (FieldParser.InvalidRowException e) {
            skip(String.valueOf(e.getMessage()));
            return false;
        }
        rowCount++;
        lastRow = fields;
        positions.accept();
        weights.accept();
        for (int i = 0; i < numberColumns.length; i++) {
            numbers.get(i).append(rowNumbers[i]);
        }
        if (nameColumn != ABSENT) {
            names.add(FieldParser.text(fields, nameColumn));
        }
        if (groupColumn != ABSENT) {
            groups.add(FieldParser.text(fields, groupColumn).strip());
        }
        for (int i = 0; i < otherColumns.length; i++) {
            attributes.get(i).values().add(FieldParser.text(fields, otherColumns[i]));
            if (fields.get(otherColumns[i]).equals(Attribute.NULL)) {
                attributes.get(i).nulls().set(count);
            } else if (TypedFields.isNumber(fields, otherColumns[i])) {
                storedNumbers.get(i).set(count);
            }
        }
        count++;
        return true;
    }

    private boolean isLeftOut(long line, List<String> fields) {
        for (RowFilter filter : filters) {
            if (!filter.keeps(line, fields)) {
                return true;
            }
        }
        return frames != null && frames.excludes(line, fields);
    }

    /** Adds a row that the reader found to be no site. That is no error if the row is left out anyway. */
    public void addInvalid(long line, List<String> fields, String cause) {
        try {
            if (isLeftOut(line, fields)) {
                leftOut.set(rowCount++);
                return;
            }
        } catch (FieldParser.InvalidRowException alsoInvalidThere) {
            // The reader's cause says more.
        }
        skip(location(line) + ": " + cause);
    }

    private boolean hasCoordinates(List<String> fields) {
        return fields.size() >= header.size()
                && IntStream.of(positions.columns())
                        .mapToObj(fields::get)
                        .allMatch(text -> DecimalStyle.isNumber(text) || !Double.isNaN(DegreeParser.parse(text)));
    }

    /** Skips an invalid row under {@code --skip-invalid}, and otherwise refuses the file. */
    public void skip(String fault) {
        if (!choice.options().skipsInvalid()) {
            throw new InputException(fault + "; correct or remove the row, or give --skip-invalid");
        }
        firstError = skipped++ == 0 ? fault : firstError;
        leftOut.set(rowCount++);
    }

    public String location(long line) {
        return parser.location(line);
    }

    public SiteTable build() {
        return build(List.of(), null);
    }

    /** Builds a table or a layer, with the column types and the coordinate system if the file declares them. */
    public FileContents.SingleFrame contents(List<FieldType> types, @Nullable Crs crs) {
        return new FileContents.SingleFrame(build(types, crs), frames != null && frames.hasChosen());
    }

    private SiteTable build(List<FieldType> types, @Nullable Crs crs) {
        if (count == 0 && skipped > 0) {
            throw new InputException(file + ": --skip-invalid leaves no site; rows skipped: " + skipped
                    + ", the first at " + firstError);
        }
        if (frames != null) {
            frames.finish(file, groupColumn).ifPresent(this::note);
        }
        for (int i = 0; i < otherColumns.length; i++) {
            Attribute read = attributes.get(i);
            FieldType type = otherColumns[i] < types.size() ? types.get(otherColumns[i]) : FieldType.UNKNOWN;
            attributes.set(
                    i,
                    new Attribute(
                            read.name(), style.normalized(read.values(), storedNumbers.get(i)), type, read.nulls()));
        }
        Sites sites = weights.applyTo(positions.build());
        String description = positions.describe() + weights.describe() + positions.describeSides();
        if (lastRow.stream().anyMatch(field -> field.strip().matches("(?i)(grand )?totals?:?|sum:?"))) {
            note("the last row looks like a total, but was read as a site");
        }
        // A separator at the end of every row makes a column with no name and nothing in it.
        for (int i = otherColumns.length - 1; i >= 0; i--) {
            if (!header.isNamed(otherColumns[i])
                    && attributes.get(i).values().stream().allMatch(String::isBlank)) {
                attributes.remove(i);
            }
        }

        weights.note().ifPresent(this::note);
        if (!filters.isEmpty()) {
            note("rows that --where keeps: " + count + " of " + rowCount
                    + filters.stream()
                            .flatMap(filter -> filter.whyNone().stream())
                            .map(reason -> "; " + reason)
                            .collect(Collectors.joining()));
        }
        if (comments > 0) {
            note("comments among the rows: " + comments);
        }
        if (skipped > 0) {
            note("rows skipped: " + skipped + ", the first at " + firstError);
        }
        if (choice.options().decimalMark() != null
                && choice.options().isForSites()
                && !(followsDecimalOption && style.wasUsed())) {
            note("--decimal has no effect on this file, whose format fixes how its numbers are written");
        }
        return new SiteTable(
                sites,
                null,
                attributes,
                (header.isGenerated() ? "no header; " : "")
                        + description
                        + (style.hasCommas() && style.wasUsed() ? "; decimal commas" : ""),
                notes,
                crs == null && SitePositions.spaceOf(header, choice) == Space.SPHERE ? Crs.WGS84 : crs,
                leftOut.isEmpty()
                        ? RowNumbers.SAME
                        : new RowNumbers(IntStream.range(0, rowCount)
                                .filter(row -> !leftOut.get(row))
                                .toArray()),
                nameColumn == ABSENT ? Optional.empty() : Optional.of(names),
                groupColumn == ABSENT ? Optional.empty() : Optional.of(groups),
                null);
    }
}
