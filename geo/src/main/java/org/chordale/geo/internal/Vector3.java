package org.chordale.geo.internal;

/** A point of the unit sphere or of the plane z = 0, or a direction. */
public record Vector3(double x, double y, double z) {
    public static Vector3 ofDegrees(double longitude, double latitude) {
        double ring = Math.abs(latitude) == 90 ? 0 : Math.cos(Math.toRadians(latitude));
        double around = Math.toRadians(longitude);
        return new Vector3(ring * Math.cos(around), ring * Math.sin(around), Math.sin(Math.toRadians(latitude)));
    }

    /** The longitude and the latitude of a direction. */
    public double[] degrees() {
        return new double[] {Math.toDegrees(Math.atan2(y, x)), Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)))};
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vector3 unit() {
        return times(1 / length());
    }

    /** The angle between two unit vectors. */
    public double angleTo(Vector3 other) {
        return 2 * Math.atan2(minus(other).length(), plus(other).length());
    }
}
