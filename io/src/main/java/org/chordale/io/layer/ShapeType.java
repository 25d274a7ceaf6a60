package org.chordale.io.layer;

/** What all rows of a layer are. A row may have several lines or polygons, but only one point. */
public enum ShapeType {
    POINT("Point"),
    LINE("LineString"),
    /** Each part has a second array, with the z of each point. */
    LINE_WITH_Z("LineString"),
    POLYGON("Polygon");

    private final String singleName;

    ShapeType(String singleName) {
        this.singleName = singleName;
    }

    /** The name of a geometry of one part, as the Simple Features standard has it. */
    public String singleName() {
        return singleName;
    }
}
