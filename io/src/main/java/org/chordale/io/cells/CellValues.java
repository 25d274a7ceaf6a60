package org.chordale.io.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Side;
import org.chordale.geo.Region;
import org.chordale.geo.Regions;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;

/**
 * Computes the rows of one {@link CellTable}.
 *
 * @param back in the two-sided plane, the tiles on the back
 */
record CellValues(
        Regions regions,
        Diagram diagram,
        CellColumns columns,
        FaceFilter filter,
        int frame,
        SiteTable source,
        @Nullable Regions back,
        List<Attribute> attributes,
        MapAdditions additions,
        OutputCoordinates toOutput) {

    List<Optional<?>> of(Region region, FaceTally tally) {
        CountedFaces faces = columns.hasFaces() || filter.isActive()
                ? new CountedFaces(region.tile().orElseThrow(), diagram.dimension(), filter)
                : null;
        int[] neighbors = faces != null && filter.isActive() ? faces.neighbors() : neighbors(region);
        int cell = regions.indexBeforeSplit(region.index());
        List<Optional<?>> values = new ArrayList<>(16);
        if (columns.hasOrder()) {
            values.add(Optional.of(diagram.order()));
        }
        if (columns.hasFrame()) {
            values.add(Optional.of(frame));
        }
        values.add(Optional.of(cell));
        values.add(Optional.of(source.rows().of(region.sites())));
        addMeasures(region, values);
        values.add(Optional.of(neighbors));
        if (columns.hasIds()) {
            values.add(Optional.of(idsOf(region.sites())));
        }
        if (back != null) {
            values.add(Optional.of(liesOn(CellTable.cellOf(region))));
            addMeasures(back.region(region.index()), values);
        }
        if (faces != null) {
            addFaces(faces, region.isEmpty(), values, tally);
        }
        // A cell above order 1 has no single site, and so no attributes.
        boolean hasSite = diagram.order() == 1 || columns.isLone() || columns.isDissolved();
        for (Attribute attribute : attributes) {
            values.add(hasSite ? attribute.valueOf(cell) : Optional.empty());
        }
        for (ClosingColumn column : columns.closing()) {
            values.add(closingValue(column, neighbors, faces));
        }
        for (MapAdditions.AddedColumn column : additions.columns()) {
            values.add(column.value().apply(region));
        }
        return values;
    }

    /** In the two-sided plane it lists the neighbors of the whole cell, since many edges lie at infinity. */
    private int[] neighbors(Region region) {
        int[] neighbors =
                back == null ? region.neighbors() : CellTable.cellOf(region).neighbors();
        for (int i = 0; region.zone().isPresent() && i < neighbors.length; i++) {
            neighbors[i] = regions.indexBeforeSplit(neighbors[i]);
        }
        return neighbors;
    }

    /** The names of some sites, or an empty list without {@code --id}. The negative number of a wall stays that. */
    List<String> idsOf(int[] sites) {
        List<String> names = source.names().orElse(null);
        List<String> ids = new ArrayList<>(sites.length);
        for (int i = 0; names != null && i < sites.length; i++) {
            ids.add(sites[i] < 0 ? String.valueOf(sites[i]) : names.get(sites[i]));
        }
        return ids;
    }

    private void addMeasures(Region region, List<Optional<?>> values) {
        double measure = region.measure();
        double[] centroid = region.centroid().map(toOutput::of).orElse(null);
        values.add(Double.isNaN(measure) ? Optional.empty() : Optional.of(measure));
        for (int axis = 0; axis < diagram.dimension(); axis++) {
            values.add(centroid == null ? Optional.empty() : Optional.of(centroid[axis]));
        }
    }

    private void addFaces(CountedFaces faces, boolean isEmpty, List<Optional<?>> values, FaceTally tally) {
        String shape = columns.hasFaces() && !isEmpty ? faces.shape() : null;
        tally.add(faces, shape, diagram.dimension());
        if (columns.hasFaces()) {
            values.add(Optional.of(faces.simplified().surface()));
            values.add(Optional.of(faces.measures()));
            values.add(Optional.of(faces.across()));
            values.add(diagram.dimension() == 2 ? Optional.of(faces.count()) : Optional.ofNullable(shape));
        }
    }

    /** A neighbor has a name only if it is the cell of one site. */
    private Optional<?> closingValue(ClosingColumn column, int[] neighbors, @Nullable CountedFaces faces) {
        boolean areSites = diagram.order() == 1 || columns.isDissolved();
        return switch (column) {
            case NEIGHBOR_IDS -> areSites ? Optional.of(idsOf(neighbors)) : Optional.empty();
            case FACE_NEIGHBOR_IDS -> areSites && faces != null ? Optional.of(idsOf(faces.across())) : Optional.empty();
            case FACE_IMAGES -> Optional.ofNullable(faces).map(CountedFaces::images);
            case TIMESTEP, GROUP -> column.valueOf(source);
        };
    }

    /** The value of the column lies_on: the sides of the two-sided plane on which a cell has area. */
    private static String liesOn(Cell cell) {
        Set<Side> sides = cell.sides();
        return cell.isEmpty()
                ? ""
                : sides.isEmpty()
                        ? "infinity"
                        : sides.size() == 2 ? "both" : sides.contains(Side.FRONT) ? "front" : "back";
    }
}
