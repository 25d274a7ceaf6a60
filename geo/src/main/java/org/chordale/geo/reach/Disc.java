package org.chordale.geo.reach;

import org.chordale.Sites;
import org.chordale.geo.internal.Vector3;

/**
 * The places within a distance of a site. On the sphere that is less than a hemisphere.
 *
 * @param chord the straight distance from the site to the circle
 * @param radius the radius of the circle in its own plane
 */
record Disc(Compass center, double chord, double radius) {
    /** On the sphere the distance is in metres. */
    static Disc around(double[] site, double distance, boolean onSphere) {
        double angle = distance / Sites.EARTH_RADIUS;
        return new Disc(
                Compass.at(Compass.place(site[0], site[1], onSphere), onSphere),
                onSphere ? 2 * Math.sin(angle / 2) : distance,
                onSphere ? Math.sin(angle) : distance);
    }

    /** The middle of the circle, which on the sphere lies below the site. */
    Vector3 middle() {
        return center.onSphere() ? center.origin().times(1 - chord * chord / 2) : center.origin();
    }

    Vector3 pointAt(double bearing) {
        return middle().plus(center.direction(bearing).times(radius));
    }

    /** Half the angle of this circle's arc inside an equal disc, or NaN if the two do not overlap. */
    double halfAngleInside(Disc other) {
        Vector3 a = center.origin();
        Vector3 b = other.center.origin();
        double apart = a.minus(b).length();
        // On the sphere, the cosine is the tangent of half the angle between the sites over that of the distance.
        double cosine = center.onSphere()
                ? apart / a.plus(b).length() * (1 - chord * chord / 2) / radius
                : apart / (2 * radius);
        return cosine < 1 ? Math.acos(cosine) : Double.NaN;
    }
}
