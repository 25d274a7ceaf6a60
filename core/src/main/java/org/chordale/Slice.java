package org.chordale;

import java.util.List;
import java.util.Objects;
import org.chordale.internal.arrangement.FaceOwners;
import org.chordale.internal.arrangement.Linework;
import org.chordale.internal.arrangement.OwnedPolygons;
import org.chordale.internal.arrangement.PlanarGraph;
import org.chordale.internal.arrangement.Windings;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;

/**
 * What a plane across one axis cuts out of a {@link Tiling} in 3D: a <em>section</em> for each tile that it meets in
 * some area, in the order of the tiles. They are the cells of a planar power diagram, and cover the box's own section.
 * Their coordinates are the other two, in their order. A method takes time in proportion to its result.
 */
public final class Slice {
    private final int[] tiles;
    private final double[] areas;
    private final OwnedPolygons polygons;
    private final Box bounds;

    Slice(Tiling tiling, int axis, double value) {
        TileSlicer slicer = new TileSlicer(tiling, axis, value);
        Workers workers = tiling.diagram().engine.workers();
        List<List<double[]>> rings = workers.map(tiling.tileCount(), slicer::ringsOf);
        int[] met = IntArrays.where(rings.size(), tile -> !rings.get(tile).isEmpty());
        Linework lines = new Linework(met.length);
        for (int section = 0; section < met.length; section++) {
            for (double[] ring : rings.get(met[section])) {
                lines.addPath(ring, true, section, Linework.NONE);
            }
        }
        Box box = tiling.box();
        this.tiles = met;
        this.areas = Vectors.of(
                met.length,
                section -> rings.get(met[section]).stream()
                        .mapToDouble(Slice::areaOf)
                        .sum());
        this.polygons = new OwnedPolygons(
                new FaceOwners(new PlanarGraph(lines, workers, BuildMonitor.NONE), Windings::firstPositive, workers),
                met.length);
        this.bounds = Box.of(
                box.min(slicer.across(0)),
                box.min(slicer.across(1)),
                box.max(slicer.across(0)),
                box.max(slicer.across(1)));
    }

    private static double areaOf(double[] ring) {
        double doubled = 0;
        for (int at = 4; at < ring.length; at += 2) {
            doubled += (ring[at - 2] - ring[0]) * (ring[at + 1] - ring[1])
                    - (ring[at - 1] - ring[1]) * (ring[at] - ring[0]);
        }
        return Math.max(0, doubled / 2);
    }

    /** The number of sections. */
    public int sectionCount() {
        return tiles.length;
    }

    /** The number of the tile that a section is of. */
    public int tile(int section) {
        return tiles[section];
    }

    /** A section's area, from its rounded corners. */
    public double area(int section) {
        return areas[section];
    }

    /**
     * A section's polygons, as {@link Tile#polygons()} has them. In a periodic box there may be one for each image of
     * the tile. There is none if the section is too thin to survive rounding.
     */
    public List<List<double[]>> polygons(int section) {
        return polygons.of(Objects.checkIndex(section, tiles.length));
    }

    /** The bounds of the tiling's box in the other two coordinates. */
    public Box bounds() {
        return bounds;
    }
}
