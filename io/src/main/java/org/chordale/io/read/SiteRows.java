package org.chordale.io.read;

import static org.chordale.io.read.Header.ABSENT;
import static org.chordale.io.read.InputException.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Metric;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.TwoSidedPoint;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into sites and attributes, whatever format they came in. */
final class SiteRows {
    private final String file;
    private final Header header;
    private final Space space;
    private final int[] axes;
    private final int side;
    private final BitSet onTheBack = new BitSet();
    private int count;
    private final int parameter;
    private final boolean radii;
    private final boolean divides;
    private final int[] others;
    private final List<String> notes = new ArrayList<>();

    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final DoubleStream.Builder parameters = DoubleStream.builder();
    private final List<Attribute> attributes = new ArrayList<>();
    private List<String> lastRow = List.of();

    SiteRows(String file, Header header, ColumnChoice choice) {
        this.file = file;
        this.header = header;
        this.divides = choice.metric() == Metric.MULTIPLICATIVE;
        this.space = choice.space() != null
                ? choice.space()
                : header.isGeographic(header.coordinates(choice.coordinates())) ? Space.SPHERE : Space.PLANE;
        this.axes =
                space == Space.SPHERE ? header.degrees(choice.coordinates()) : header.coordinates(choice.coordinates());
        this.side = space == Space.TWO_SIDED ? header.find(List.of("side")) : ABSENT;
        if (space != Space.PLANE && axes.length != 2) {
            throw new InputException(file + ": " + (space == Space.SPHERE ? "the sphere" : "the two-sided plane")
                    + " takes two coordinates, not " + axes.length
                    + "; choose them with --coords, or give --space plane");
        }
        if (choice.weight() != null) {
            radii = false;
            parameter = header.chosen(choice.weight(), "--weight");
        } else if (choice.radius() != null) {
            radii = true;
            parameter = header.chosen(choice.radius(), "--radius");
        } else {
            radii = choice.weighted() && header.find(List.of("weight")) == ABSENT;
            parameter = choice.weighted() ? usualParameter() : ABSENT;
        }
        this.others = IntStream.range(0, choice.keepsAttributes() ? header.size() : 0)
                .filter(column -> IntStream.of(axes).noneMatch(axis -> axis == column))
                .toArray();
        for (int column : others) {
            attributes.add(new Attribute(header.name(column), new ArrayList<>()));
        }
    }

    private int usualParameter() {
        int weight = header.find(List.of("weight"));
        int radius = header.find(List.of("radius"));
        if (weight == ABSENT && radius == ABSENT) {
            throw new InputException(file + ": this metric needs a column named weight or radius, but the columns are "
                    + header.listing() + "; choose one with --weight or --radius");
        }
        return weight != ABSENT ? weight : radius;
    }

    void note(String text) {
        notes.add(text);
    }

    void add(long line, List<String> fields) {
        if (fields.size() < header.size()
                || !fields.subList(header.size(), fields.size()).stream().allMatch(String::isBlank)) {
            throw new InputException(file + ", line " + line + ": " + fields.size() + " fields, but the header has "
                    + header.size()
                    + (fields.size() > header.size() ? "; put quotes around text that holds the separator" : ""));
        }
        lastRow = fields;
        for (int axis : axes) {
            coordinates.add(space == Space.SPHERE ? degrees(line, fields, axis) : number(line, fields, axis));
        }
        onTheBack.set(count++, side != ABSENT && isBack(line, fields.get(side)));
        if (parameter != ABSENT) {
            double value = number(line, fields, parameter);
            if (divides && value <= 0) {
                throw fault(
                        line,
                        parameter,
                        "the weight " + quote(fields.get(parameter)) + " of site " + (count - 1)
                                + " is not above zero, as a multiplicative one must be; correct or remove the row");
            }
            if (radii && value < 0) {
                throw fault(
                        line,
                        parameter,
                        "the radius " + quote(fields.get(parameter))
                                + " is negative; for negative weights use --weight");
            }
            double most = Math.pow(Sites.MOST_SPHERICAL_RADIUS, radii ? 1 : 2);
            if (space == Space.SPHERE && Math.abs(value) > most) {
                throw fault(
                        line,
                        parameter,
                        quote(fields.get(parameter)) + " is beyond the limit on the sphere, "
                                + (radii ? "1e7 metres" : "1e14 square metres"));
            }
            parameters.add(value);
        }
        for (int i = 0; i < others.length; i++) {
            attributes.get(i).values().add(fields.get(others[i]));
        }
    }

    private double number(long line, List<String> fields, int column) {
        double value = Numbers.parse(fields.get(column));
        if (!Double.isFinite(value)) {
            throw fault(line, column, Numbers.complaint(fields.get(column)) + "; correct or remove the row");
        }
        return value;
    }

    private double degrees(long line, List<String> fields, int column) {
        double value = number(line, fields, column);
        boolean latitude = column == axes[1];
        if (Math.abs(value) > (latitude ? 90 : 360)) {
            throw fault(
                    line,
                    column,
                    quote(fields.get(column))
                            + (latitude
                                    ? " is no latitude, which runs from -90 to 90"
                                    : " is no longitude, which runs from -360 to 360")
                            + "; check that the columns are not swapped, or give --space plane if they are not degrees");
        }
        return value;
    }

    private boolean isBack(long line, String text) {
        if (!text.strip().matches("(?i)front|back")) {
            throw fault(line, side, quote(text) + " is no side; write front or back");
        }
        return text.strip().equalsIgnoreCase("back");
    }

    private Sites places() {
        double[] values = coordinates.build().toArray();
        return switch (space) {
            case PLANE -> Sites.of(axes.length, values);
            case SPHERE -> Sites.onSphere(values);
            case TWO_SIDED ->
                Sites.twoSided(IntStream.range(0, count)
                        .mapToObj(i -> TwoSidedPoint.on(
                                onTheBack.get(i) ? Side.BACK : Side.FRONT, values[2 * i], values[2 * i + 1]))
                        .toArray(TwoSidedPoint[]::new));
        };
    }

    private InputException fault(long line, int column, String cause) {
        return new InputException(
                file + ", line " + line + ", column " + (column + 1) + " " + label(column) + ": " + cause);
    }

    private String label(int column) {
        return quote(header.name(column));
    }

    SiteTable finish(@Nullable Box box) {
        Sites sites = places();
        String reading =
                "coordinates " + IntStream.of(axes).mapToObj(this::label).collect(Collectors.joining(", "));
        if (parameter != ABSENT) {
            double[] values = parameters.build().toArray();
            sites = radii ? sites.withRadii(values) : sites.withWeights(values);
            reading += (radii ? "; radius " : "; weight ") + label(parameter);
        }
        if (space == Space.TWO_SIDED) {
            reading += side == ABSENT ? "; all on the front" : "; side " + label(side);
        }
        if (lastRow.stream().anyMatch(field -> field.strip().matches("(?i)(grand )?totals?:?|sum:?"))) {
            note("the last row looks like a total, but was read as a site");
        }
        // A separator at the end of every row makes a column with no name and nothing in it.
        for (int i = others.length - 1; i >= 0; i--) {
            if (!header.isNamed(others[i])
                    && attributes.get(i).values().stream().allMatch(String::isBlank)) {
                attributes.remove(i);
            }
        }
        return new SiteTable(sites, box, attributes, (header.isInvented() ? "no header; " : "") + reading, notes);
    }
}
