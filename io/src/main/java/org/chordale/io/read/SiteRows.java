package org.chordale.io.read;

import static org.chordale.io.read.Header.ABSENT;
import static org.chordale.io.read.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into sites and attributes, whatever format they came in. */
final class SiteRows {
    private final String file;
    private final Header header;
    private final int[] axes;
    private final int parameter;
    private final boolean radii;
    private final int[] others;
    private final List<String> notes = new ArrayList<>();

    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final DoubleStream.Builder parameters = DoubleStream.builder();
    private final List<Attribute> attributes = new ArrayList<>();
    private List<String> lastRow = List.of();

    SiteRows(String file, Header header, ColumnChoice choice) {
        this.file = file;
        this.header = header;
        this.axes = header.coordinates(choice.coordinates());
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
            coordinates.add(number(line, fields, axis));
        }
        if (parameter != ABSENT) {
            double value = number(line, fields, parameter);
            if (radii && value < 0) {
                throw fault(
                        line,
                        parameter,
                        "the radius " + quote(fields.get(parameter))
                                + " is negative; for negative weights use --weight");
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

    private InputException fault(long line, int column, String cause) {
        return new InputException(
                file + ", line " + line + ", column " + (column + 1) + " " + label(column) + ": " + cause);
    }

    private String label(int column) {
        return quote(header.name(column));
    }

    SiteTable finish(@Nullable Box box) {
        Sites sites = Sites.of(axes.length, coordinates.build().toArray());
        String reading =
                "coordinates " + IntStream.of(axes).mapToObj(this::label).collect(Collectors.joining(", "));
        if (parameter != ABSENT) {
            double[] values = parameters.build().toArray();
            sites = radii ? sites.withRadii(values) : sites.withWeights(values);
            reading += (radii ? "; radius " : "; weight ") + label(parameter);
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
        return new SiteTable(
                sites,
                box,
                attributes,
                (header.isInvented() ? "no header; " : "") + reading,
                header.isGeographic(axes),
                notes);
    }
}
