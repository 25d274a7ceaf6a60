package org.chordale.io.sites;

import static org.chordale.io.text.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.DegreeParser;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/** A table's column names, and which of them hold what. Names match in any letter case. */
public final class TableHeader {
    public static final int ABSENT = -1;

    private static final List<String> LONGITUDE = List.of("lon", "lng", "long", "longitude");
    private static final List<String> LATITUDE = List.of("lat", "latitude");
    private static final List<String> GEOMETRY = List.of("wkt", "geometry", "geom", "the_geom", "wkt_geom");
    private static final List<String> RARER_GEOMETRY =
            List.of("wkb", "ewkb", "ewkt", "wkb_geometry", "geom_wkt", "geometry_wkt", "st_astext", "st_asewkt");
    private static final int MAX_LISTED = 12;

    /** Fewer rows than this may have different whole numbers by chance. */
    private static final int FEWEST_IDS = 5;

    private final String location;
    private final List<String> names;
    private final boolean generated;

    /** The number of columns that are the file's own. The rest can be named in options, but are no attributes. */
    private final int ownCount;

    private TableHeader(String location, List<String> names, boolean generated, int ownCount) {
        this.ownCount = ownCount;
        this.location = location;
        this.names = names;
        this.generated = generated;
    }

    /** Whether a row is a header, because it names the coordinate columns or a geometry column. */
    public static boolean namesCoordinates(List<String> row, ColumnChoice choice) {
        TableHeader header = named("", row);
        try {
            if (choice.coordinates().isEmpty()) {
                return header.hasUsualCoordinates() || header.geometryColumn() != ABSENT;
            }
            return choice.coordinates().stream()
                    .anyMatch(name -> header.byNumber(name) == ABSENT && header.find(List.of(key(name))) != ABSENT);
        } catch (InputException twice) {
            return true;
        }
    }

    /** Whether a row has longer names for coordinates, such as stop_lon and stop_lat. */
    public static boolean namesPair(List<String> row) {
        return !AxisName.pairsAmong(row).isEmpty();
    }

    /** Whether a row has numbers where the coordinates could be. */
    public static boolean holdsCoordinates(List<String> row, ColumnChoice choice) {
        TableHeader header = named("", row);
        Predicate<String> isNumber = text -> DecimalStyle.isNumber(text) || DegreeParser.hemisphere(text) != ' ';
        boolean numbered = !choice.coordinates().isEmpty()
                && choice.coordinates().stream().allMatch(name -> header.byNumber(name) != ABSENT);
        return !numbered
                ? row.stream().filter(isNumber).count() > 1
                : choice.coordinates().stream()
                        .map(header::byNumber)
                        .map(row::get)
                        .allMatch(isNumber);
    }

    /**
     * Names the columns of a table that has no header. The letters N, S, E and W mark latitudes and longitudes. In a
     * list of numbers separated by blanks, all columns are coordinates, unless the first counts the rows or holds ids.
     */
    public static TableHeader generated(String location, List<TableRow> sample, boolean spaced) {
        List<String> row = sample.get(0).fields();
        int width = row.get(row.size() - 1).isBlank() && row.size() == 3 ? 2 : row.size();
        boolean countsRows = sample.size() > 2
                && IntStream.range(1, sample.size())
                        .allMatch(i -> NumberParser.parse(sample.get(i).fields().get(0))
                                == NumberParser.parse(row.get(0)) + i);
        boolean plain = spaced
                && width > 2
                && !countsRows
                && !startsWithIds(sample)
                && row.stream().allMatch(DecimalStyle::isNumber);
        return new TableHeader(
                location,
                IntStream.range(0, width)
                        .mapToObj(i -> switch (DegreeParser.hemisphere(row.get(i))) {
                            case 'N', 'S' -> "lat";
                            case 'E', 'W' -> "lon";
                            default -> (plain ? "x" : "column_") + (i + 1);
                        })
                        .toList(),
                true,
                width);
    }

    /** Whether the first column has different whole numbers, while each of the others has fractions. */
    private static boolean startsWithIds(List<TableRow> sample) {
        List<List<String>> rows = sample.stream()
                .filter(row -> !row.looksLikeComment())
                .map(TableRow::fields)
                .toList();
        return rows.size() >= FEWEST_IDS
                && rows.stream().allMatch(row -> row.get(0).strip().matches("[0-9]+"))
                && rows.stream().map(row -> row.get(0)).distinct().count() == rows.size()
                && IntStream.range(1, rows.get(0).size())
                        .allMatch(column -> rows.stream()
                                .anyMatch(row ->
                                        column < row.size() && row.get(column).contains(".")));
    }

    public static TableHeader named(String location, List<String> names) {
        return new TableHeader(
                location,
                names.stream().map(name -> name.replace('\u00a0', ' ').strip()).toList(),
                false,
                names.size());
    }

    /** The same with further columns that options can name, but which are not copied to the output. */
    public TableHeader withHidden(List<String> more) {
        return new TableHeader(
                location, Stream.concat(names.stream(), more.stream()).toList(), generated, ownCount);
    }

    int ownCount() {
        return ownCount;
    }

    /** The column of well-known text, unless there are usual coordinates. */
    public int geometryColumn() {
        if (hasUsualCoordinates()) {
            return ABSENT;
        }
        return find(GEOMETRY) != ABSENT
                ? find(GEOMETRY)
                : IntStream.range(0, size())
                        .filter(column -> RARER_GEOMETRY.contains(key(column)))
                        .findFirst()
                        .orElse(ABSENT);
    }

    /** Whether the coordinate columns can be found without the user's help. */
    public boolean hasCoordinates() {
        return hasUsualCoordinates() || AxisName.pairsAmong(names).size() == 1;
    }

    /** Whether the table has no header, so that its first row is a site. */
    boolean isGenerated() {
        return generated;
    }

    public int size() {
        return names.size();
    }

    public boolean isNamed(int column) {
        return !generated && !names.get(column).isEmpty();
    }

    public String name(int column) {
        return names.get(column).isEmpty() ? "column_" + (column + 1) : names.get(column);
    }

    int[] coordinates(List<String> chosen) {
        if (!chosen.isEmpty()) {
            int[] columns =
                    chosen.stream().mapToInt(name -> resolve(name, "--coords")).toArray();
            if (IntStream.of(columns).distinct().count() < columns.length) {
                throw new InputException(location + ": --coords names one column twice");
            }
            return columns;
        }
        if (generated && hasUsualCoordinates()) {
            return usualCoordinates().stream().mapToInt(Integer::intValue).toArray();
        }
        if (generated && size() == 2) {
            return new int[] {0, 1};
        }
        if (generated) {
            throw new InputException(location + ": there is no header to say which of the " + size()
                    + " columns are coordinates; give their numbers, as in --coords "
                    + (size() > 3 ? "2,3,4" : "1,2"));
        }
        List<Integer> usual = usualCoordinates();
        return (usual.isEmpty() ? onlyPair() : usual)
                .stream().mapToInt(Integer::intValue).toArray();
    }

    private List<Integer> onlyPair() {
        List<List<Integer>> pairs = AxisName.pairsAmong(names);
        if (pairs.isEmpty()) {
            throw new InputException(location + ": no coordinate columns among " + quotedNames()
                    + "; name them x and y in the first row, or choose them with --coords");
        }
        if (pairs.size() > 1) {
            throw new InputException(location + ": the coordinates could be "
                    + pairs.stream()
                            .limit(MAX_LISTED)
                            .map(pair -> quote(name(pair.get(0))) + " and " + quote(name(pair.get(1))))
                            .collect(Collectors.joining(", or "))
                    + "; choose with --coords"
                    + (pairs.stream().anyMatch(pair -> namesDegrees(pair.get(0), pair.get(1)))
                            ? ", and for degrees add --space sphere"
                            : ""));
        }
        return pairs.get(0);
    }

    /** Whether the coordinates are degrees. Of the columns that the user chose, only the usual names say so. */
    boolean isGeographic(List<String> chosen) {
        int[] columns = coordinates(chosen);
        return IntStream.of(columns).anyMatch(column -> isLongitude(column) || LATITUDE.contains(key(column)))
                || (chosen.isEmpty() && columns.length == 2 && namesDegrees(columns[0], columns[1]));
    }

    /** Whether two columns have a longitude and a latitude in their names, in this order. */
    boolean namesDegrees(int longitude, int latitude) {
        return AxisName.says(names.get(longitude), AxisName.Axis.LONGITUDE)
                && AxisName.says(names.get(latitude), AxisName.Axis.LATITUDE);
    }

    private boolean isLongitude(int column) {
        return LONGITUDE.contains(key(column));
    }

    /** The columns of the longitude and the latitude. Their names override the order in which they were given. */
    int[] degrees(List<String> chosen) {
        int[] named = chosen.isEmpty() ? new int[] {find(LONGITUDE), find(LATITUDE)} : new int[] {ABSENT};
        int[] columns = IntStream.of(named).anyMatch(column -> column == ABSENT) ? coordinates(chosen) : named;
        boolean swapped = columns.length == 2
                && (isLongitude(columns[1])
                        || LATITUDE.contains(key(columns[0]))
                        || namesDegrees(columns[1], columns[0]));
        return swapped ? new int[] {columns[1], columns[0]} : columns;
    }

    private boolean hasUsualCoordinates() {
        return !usualCoordinates().isEmpty();
    }

    /** Projected coordinates win over longitude and latitude, which tables often carry as well. */
    private List<Integer> usualCoordinates() {
        List<Integer> numbered = new ArrayList<>();
        for (int column; (column = find(List.of("x" + (numbered.size() + 1)))) != ABSENT; ) {
            numbered.add(column);
        }
        List<List<Integer>> schemes = List.of(
                List.of(find(List.of("x")), find(List.of("y")), find(List.of("z"))),
                List.of(find(List.of("x")), find(List.of("y"))),
                numbered.size() > 1 ? numbered : List.of(ABSENT),
                List.of(find(List.of("easting")), find(List.of("northing"))),
                List.of(find(LONGITUDE), find(LATITUDE)),
                // Beside other columns, an x without a y is more likely a mistake than sites in 1D.
                List.of(
                        IntStream.range(0, size()).allMatch(i -> key(i).matches("x1?|weight|radius"))
                                ? find(List.of("x", "x1"))
                                : ABSENT));
        return schemes.stream()
                .filter(columns -> !columns.contains(ABSENT))
                .findFirst()
                .orElse(List.of());
    }

    /** The column that an option names, by name or else by number. Its letter case tells z from Z, where both exist. */
    public int resolve(String name, String option) {
        int column = columnNamed(name);
        column = column == ABSENT ? byNumber(name) : column;
        if (column == ABSENT) {
            throw new InputException(location + ": no column " + quote(name) + " for " + option + "; the columns are "
                    + quotedNames() + ", or by number 1 to " + size());
        }
        return column;
    }

    /** The column with a name, or {@link #ABSENT}. */
    public int columnNamed(String name) {
        boolean isExact = names.contains(name) && names.indexOf(name) == names.lastIndexOf(name);
        return isExact ? names.indexOf(name) : find(List.of(key(name)));
    }

    /** Whether the text of an option is a column's name or number. */
    boolean isNamedBy(int column, String text) {
        return names.contains(text)
                ? names.get(column).equals(text)
                : key(column).equals(key(text)) || byNumber(text) == column;
    }

    /** The one column that has one of these lower-case names, or {@link #ABSENT}. */
    int find(List<String> wanted) {
        int[] matches =
                IntStream.range(0, size()).filter(i -> wanted.contains(key(i))).toArray();
        if (matches.length > 1) {
            throw new InputException(location + ": columns " + (matches[0] + 1) + " and " + (matches[1] + 1)
                    + " could both be " + quote(wanted.get(0)) + "; rename one, or choose columns by number");
        }
        return matches.length == 0 ? ABSENT : matches[0];
    }

    private int byNumber(String text) {
        int number = text.strip().matches("[0-9]{1,9}") ? Integer.parseInt(text.strip()) : 0;
        return number >= 1 && number <= size() ? number - 1 : ABSENT;
    }

    private String key(int column) {
        return key(names.get(column));
    }

    private static String key(String name) {
        return NumberParser.inAscii(name).toLowerCase(Locale.ROOT);
    }

    String quotedNames() {
        return names.stream().limit(MAX_LISTED).map(InputException::quote).collect(Collectors.joining(", "))
                + (size() > MAX_LISTED ? ", ..." : "");
    }
}
