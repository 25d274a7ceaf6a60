package org.chordale.io.read;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.io.crs.Crs;
import org.jspecify.annotations.Nullable;

/**
 * Sites as a file gave them.
 *
 * @param box the file's own domain
 * @param reading how the columns were understood, for the user to check
 * @param notes what else the user should know about the file
 * @param crs their coordinate system, if it is known
 * @param names the sites' names, if they were asked for
 */
public record SiteTable(
        Sites sites,
        @Nullable Box box,
        List<Attribute> attributes,
        String reading,
        List<String> notes,
        @Nullable Crs crs,
        RowNumbers rows,
        Optional<List<String>> names) {

    public SiteTable withAttributes(List<Attribute> others) {
        return new SiteTable(sites, box, others, reading, notes, crs, rows, names);
    }

    public SiteTable withReading(String other) {
        return new SiteTable(sites, box, attributes, other, notes, crs, rows, names);
    }

    SiteTable noting(String note) {
        return with(sites, crs, List.of(note));
    }

    /** The same sites with the same weights, at other coordinates. */
    public SiteTable movedTo(Sites places, @Nullable Crs system, List<String> moreNotes) {
        IntStream all = IntStream.range(0, sites.size());
        Sites moved = sites.hasRadii()
                ? places.withRadii(all.mapToDouble(sites::radius).toArray())
                : sites.hasWeights()
                        ? places.withWeights(all.mapToDouble(sites::weight).toArray())
                        : places;
        return with(moved, system, moreNotes);
    }

    private SiteTable with(Sites others, @Nullable Crs system, List<String> moreNotes) {
        List<String> allNotes =
                Stream.concat(notes.stream(), moreNotes.stream()).toList();
        return new SiteTable(others, box, attributes, reading, allNotes, system, rows, names);
    }
}
