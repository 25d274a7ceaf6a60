package org.chordale.cli.run;

import org.chordale.Space;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** Tells the points that an outline covers. On the sphere a longitude may be given in any turn. */
public final class OutlineLocator {
    private final PointOnGeometryLocator polygons;
    private final boolean isOnSphere;

    public OutlineLocator(Geometry outline, Space space) {
        this.polygons = new IndexedPointInAreaLocator(outline);
        this.isOnSphere = space == Space.SPHERE;
    }

    public boolean covers(double x, double y) {
        for (int turn = isOnSphere ? -360 : 0; turn <= (isOnSphere ? 360 : 0); turn += 360) {
            if (polygons.locate(new Coordinate(x + turn, y)) != Location.EXTERIOR) {
                return true;
            }
        }
        return false;
    }
}
