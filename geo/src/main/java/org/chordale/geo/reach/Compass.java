package org.chordale.geo.reach;

import org.chordale.geo.internal.Vector3;

/** A point of the plane or of the unit sphere, with two perpendicular directions there from which bearings count. */
record Compass(Vector3 origin, Vector3 east, Vector3 north, boolean onSphere) {
    private static final Vector3 X = new Vector3(1, 0, 0);
    private static final Vector3 Y = new Vector3(0, 1, 0);

    static Compass at(Vector3 origin, boolean onSphere) {
        if (!onSphere) {
            return new Compass(origin, X, Y, false);
        }
        Vector3 east = origin.x() == 0 && origin.y() == 0 ? Y : new Vector3(-origin.y(), origin.x(), 0).unit();
        return new Compass(origin, east, origin.cross(east), true);
    }

    /** The point with these coordinates, which on the sphere are degrees. */
    static Vector3 place(double x, double y, boolean onSphere) {
        return onSphere ? Vector3.ofDegrees(x, y) : new Vector3(x, y, 0);
    }

    double[] coordinates(Vector3 point) {
        return onSphere ? point.degrees() : new double[] {point.x(), point.y()};
    }

    /** The angle of a point, counter-clockwise from east. */
    double bearing(Vector3 point) {
        Vector3 offset = point.minus(origin);
        return Math.atan2(offset.dot(north), offset.dot(east));
    }

    /** The change of bearing from one point to another, the short way. */
    double sweep(Vector3 from, Vector3 to) {
        Vector3 a = from.minus(origin);
        Vector3 b = to.minus(origin);
        double ax = a.dot(east);
        double ay = a.dot(north);
        double bx = b.dot(east);
        double by = b.dot(north);
        return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    }

    Vector3 direction(double bearing) {
        return east.times(Math.cos(bearing)).plus(north.times(Math.sin(bearing)));
    }
}
