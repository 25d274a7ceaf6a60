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
    /** Sites that come from no file. */
    public static SiteTable of(Sites sites, List<Attribute> attributes) {
        return new SiteTable(sites, null, attributes, "", List.of(), null, RowNumbers.SAME, Optional.empty());
    }

    public SiteTable withAttributes(List<Attribute> others) {
        return new SiteTable(sites, box, others, reading, notes, crs, rows, names);
    }

    SiteTable noting(String note) {
        return new SiteTable(
                sites,
                box,
                attributes,
                reading,
                Stream.concat(notes.stream(), Stream.of(note)).toList(),
                crs,
                rows,
                names);
    }

    /** The same sites with the same weights, at other coordinates. */
    public SiteTable movedTo(Sites places, @Nullable Crs system, List<String> moreNotes) {
        IntStream all = IntStream.range(0, sites.size());
        Sites moved = sites.hasRadii()
                ? places.withRadii(all.mapToDouble(sites::radius).toArray())
                : sites.hasWeights()
                        ? places.withWeights(all.mapToDouble(sites::weight).toArray())
                        : places;
        return new SiteTable(
                moved,
                box,
                attributes,
                reading,
                Stream.concat(notes.stream(), moreNotes.stream()).toList(),
                system,
                rows,
                names);
    }
}
