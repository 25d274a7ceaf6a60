package org.chordale.internal.sphere;

import org.chordale.internal.number.LazyVector;

/** A point of the map, in degrees. */
record LonLat(double longitude, double latitude) {
    static LonLat of(LazyVector point) {
        return new LonLat(point.longitude(), point.latitude() + 0.0);
    }
}
