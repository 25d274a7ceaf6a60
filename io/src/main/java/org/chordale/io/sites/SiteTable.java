package org.chordale.io.sites;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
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
 * @param description how the columns were understood, for the user to check
 * @param notes what else the user should know about the file
 * @param crs their coordinate system, if it is known
 * @param names the sites' names, if they were asked for
 * @param groups the group of each site, if that was asked for
 * @param atoms null unless this is a frame of a file of atoms
 */
public record SiteTable(
        Sites sites,
        @Nullable Box box,
        List<Attribute> attributes,
        String description,
        List<String> notes,
        @Nullable Crs crs,
        RowNumbers rows,
        Optional<List<String>> names,
        Optional<List<String>> groups,
        @Nullable AtomFrame atoms) {

    public SiteTable withAttributes(List<Attribute> others) {
        return new SiteTable(sites, box, others, description, notes, crs, rows, names, groups, atoms);
    }

    public SiteTable withDescription(String other) {
        return new SiteTable(sites, box, attributes, other, notes, crs, rows, names, groups, atoms);
    }

    public SiteTable withAtoms(@Nullable Box own, AtomFrame frame) {
        return new SiteTable(sites, own, attributes, description, notes, crs, rows, names, groups, frame);
    }

    /** The frame's step in its simulation, if the file gives that. */
    public OptionalLong timestep() {
        return atoms == null ? OptionalLong.empty() : atoms.timestep();
    }

    public SiteTable withNote(String note) {
        return with(sites, crs, List.of(note));
    }

    /** The same without the notes that hold some text. */
    public SiteTable withoutNotesOn(String text) {
        List<String> kept = notes.stream().filter(note -> !note.contains(text)).toList();
        return new SiteTable(sites, box, attributes, description, kept, crs, rows, names, groups, atoms);
    }

    /** The same sites with the same weights, at other coordinates. */
    public SiteTable withPositions(Sites positions, @Nullable Crs system, List<String> moreNotes) {
        return with(weighted(positions, IntStream.range(0, sites.size())), system, moreNotes);
    }

    /** Some of the sites, at other coordinates. They keep their rows' numbers. */
    public SiteTable select(int[] kept, Sites positions, @Nullable Crs system, List<String> moreNotes) {
        return new SiteTable(
                        sites,
                        box,
                        attributes.stream()
                                .map(attribute -> attribute.select(kept))
                                .toList(),
                        description,
                        notes,
                        crs,
                        rows.select(kept),
                        names.map(all -> Arrays.stream(kept).mapToObj(all::get).toList()),
                        groups.map(all -> Arrays.stream(kept).mapToObj(all::get).toList()),
                        atoms)
                .with(weighted(positions, Arrays.stream(kept)), system, moreNotes);
    }

    /**
     * A table for each group, in the order in which the groups first appear. Each is made when it is asked for. The
     * sites keep their rows' numbers, and the columns the types that they have over all groups.
     */
    public Stream<SiteTable> byGroup() {
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        List<String> all = groups.orElseThrow();
        for (int site = 0; site < all.size(); site++) {
            members.computeIfAbsent(all.get(site), group -> IntStream.builder()).add(site);
        }
        SiteTable typed = withAttributes(attributes.stream()
                .map(column -> new Attribute(column.name(), column.values(), column.type(), column.nulls()))
                .toList());
        return members.values().stream().map(group -> group.build().toArray()).map(typed::select);
    }

    /** The value that the sites of a table from {@link #byGroup} share. */
    public Optional<String> group() {
        return groups.filter(all -> !all.isEmpty()).map(all -> all.get(0));
    }

    /** Some of the sites. They keep their rows' numbers. */
    public SiteTable select(int[] kept) {
        return select(kept, positionsOf(kept), crs, List.of());
    }

    /** The positions of some sites, without their weights. */
    public Sites positionsOf(int[] kept) {
        if (sites.hasShapes()) {
            return Sites.ofShapes(Arrays.stream(kept).mapToObj(sites::shape).toList());
        }
        double[] values = Arrays.stream(kept)
                .mapToObj(sites::point)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return SitePositions.sitesIn(sites.space(), sites.dimension(), values, i -> sites.side(kept[i]));
    }

    private Sites weighted(Sites positions, IntStream from) {
        return sites.hasRadii()
                ? positions.withRadii(from.mapToDouble(sites::radius).toArray())
                : sites.hasWeights()
                        ? positions.withWeights(from.mapToDouble(sites::weight).toArray())
                        : positions;
    }

    private SiteTable with(Sites others, @Nullable Crs system, List<String> moreNotes) {
        List<String> allNotes =
                Stream.concat(notes.stream(), moreNotes.stream()).toList();
        return new SiteTable(others, box, attributes, description, allNotes, system, rows, names, groups, atoms);
    }
}
