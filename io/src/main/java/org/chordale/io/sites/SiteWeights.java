package org.chordale.io.sites;

import static org.chordale.io.sites.TableHeader.ABSENT;
import static org.chordale.io.text.InputException.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.chordale.Sites;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;

/** Chooses where the weights or radii of a table come from, and collects them from its rows. */
final class SiteWeights {
    /** The columns in which {@code --radii} looks for the kind of an atom, in this order. */
    private static final List<String> KINDS = List.of("element", "species", "symbol", "type", "name");

    private final FieldParser parser;
    private final boolean areRadii;
    private final int column;

    /** The radius of each kind, as text, whatever its letter case. Kinds are removed from the other as they are met. */
    private final Map<String, String> byKind = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Set<String> unused = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final int[] kindColumns;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private double pending;

    SiteWeights(String file, TableHeader header, ColumnChoice choice, FieldParser parser) {
        this.parser = parser;
        choice.radii().forEach((kind, radius) -> byKind.put(kind, Decimals.of(radius)));
        unused.addAll(byKind.keySet());
        this.kindColumns = KINDS.stream()
                .filter(name -> !byKind.isEmpty())
                .mapToInt(name -> header.find(List.of(name)))
                .filter(found -> found != ABSENT)
                .toArray();
        if (choice.weight() != null) {
            this.areRadii = false;
            this.column = header.resolve(choice.weight(), "--weight");
        } else if ("radius".equals(choice.radius()) && header.find(List.of("radius")) == ABSENT) {
            throw new InputException(
                    file + ": no column \"radius\" among " + header.quotedNames()
                            + "; choose another with --radius, or give one for each kind of atom, as in --radii Cu=1.28 or --radii 1=1.28");
        } else if (choice.radius() != null) {
            this.areRadii = true;
            this.column = header.resolve(choice.radius(), "--radius");
        } else {
            int weight = choice.isWeighted() && byKind.isEmpty() ? header.find(List.of("weight")) : ABSENT;
            this.areRadii = choice.isWeighted() && weight == ABSENT;
            this.column = areRadii ? header.find(List.of("radius")) : weight;
        }
        if (!byKind.isEmpty() && kindColumns.length == 0) {
            throw new InputException(
                    file + ": --radii needs a column named element, species or type, but the columns are "
                            + header.quotedNames());
        }
        if (choice.isWeighted() && !isUsed()) {
            throw new InputException(file + ": this metric needs a column named weight or radius, but the columns are "
                    + header.quotedNames() + "; choose one with --weight or --radius, or give --radii");
        }
    }

    private boolean isUsed() {
        return column != ABSENT || !byKind.isEmpty();
    }

    /** The column that is read, or {@link TableHeader#ABSENT}. */
    int column() {
        return column;
    }

    /**
     * Parses a row's value, which becomes that of a site only with {@link #accept}. Returns the row as it is to be
     * listed: where {@code --radii} overrules a column, that has the new radius.
     */
    List<String> read(long line, List<String> fields, int row) {
        for (int kindColumn : kindColumns) {
            String kind = FieldParser.text(fields, kindColumn).strip();
            String radius = byKind.get(kind);
            if (radius != null) {
                unused.remove(kind);
                pending = Double.parseDouble(radius);
                if (column == ABSENT) {
                    return fields;
                }
                TypedFields changed = TypedFields.padded(fields, fields.size());
                changed.put(column, radius, pending);
                return changed;
            }
        }
        if (column != ABSENT) {
            pending = parser.weightOrRadius(line, fields, column, areRadii, row);
        } else if (isUsed()) {
            throw parser.invalidRow(
                    line,
                    kindColumns[0],
                    "--radii has no radius for " + quote(FieldParser.text(fields, kindColumns[0])));
        }
        return fields;
    }

    void accept() {
        if (isUsed()) {
            values.add(pending);
        }
    }

    Sites applyTo(Sites sites) {
        return !isUsed()
                ? sites
                : areRadii
                        ? sites.withRadii(values.build().toArray())
                        : sites.withWeights(values.build().toArray());
    }

    Optional<String> note() {
        return unused.isEmpty()
                ? Optional.empty()
                : Optional.of("warning: --radii names kinds that no site has: "
                        + unused.stream().map(InputException::quote).collect(Collectors.joining(", ")));
    }

    String describe() {
        return (byKind.isEmpty() ? "" : "; radii by " + parser.label(kindColumns[0]))
                + (column == ABSENT
                        ? ""
                        : (!byKind.isEmpty() ? ", or else " : areRadii ? "; radius " : "; weight ")
                                + parser.label(column));
    }
}
