package org.chordale.internal.globe;

import org.chordale.internal.exact.Ray;

/** A point of the map, in degrees. */
record Place(double longitude, double latitude) {
    static Place of(Ray point) {
        return new Place(point.longitude(), point.latitude() + 0.0);
    }
}
