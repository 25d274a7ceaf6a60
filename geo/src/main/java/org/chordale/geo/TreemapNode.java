package org.chordale.geo;

import java.util.List;
import java.util.OptionalInt;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A group or a leaf of a {@link Treemap}. A method takes constant time unless it says otherwise. */
public final class TreemapNode {
    private final List<String> path;
    private final OptionalInt leaf;
    private final double value;
    private final double share;
    private final TreemapCell cell;

    TreemapNode(List<String> path, OptionalInt leaf, double value, double share, TreemapCell cell) {
        this.path = path;
        this.leaf = leaf;
        this.value = value;
        this.share = share;
        this.cell = cell;
    }

    /** How deep it is nested, from 1 at the top. That is the length of its path. */
    public int level() {
        return path.size();
    }

    /** The names of its groups from the top down, and then its own. */
    public List<String> path() {
        return path;
    }

    /** For a leaf, how many were added before it; nothing for a group. */
    public OptionalInt leaf() {
        return leaf;
    }

    /** Its value, which for a group is the sum of those of its leaves. */
    public double value() {
        return value;
    }

    /** Its value over that of the whole treemap. */
    public double share() {
        return share;
    }

    /** The measured area of its cell, on the sphere in square metres. */
    public double area() {
        return cell.area();
    }

    /** A copy of its cell, in linear time: a valid polygon or multipolygon, which is empty if the value is zero. */
    public Geometry geometry(GeometryFactory factory) {
        return factory.createGeometry(cell.geometry());
    }

    @Override
    public String toString() {
        return String.join("/", path) + " of value " + value;
    }
}
