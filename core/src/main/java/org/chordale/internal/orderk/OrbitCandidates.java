package org.chordale.internal.orderk;

import java.util.Arrays;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.support.IntList;

/**
 * The sites that a plane may meet as it turns about one site. The <em>pool</em> holds all that have come within its reach, by
 * numbers of its own. The band lists those of them that lie within some angle of a recent plane: while the plane has
 * turned by less than that, it can have met no other. The angle decides only how often the band is made anew.
 * One thread's scratch space.
 */
final class OrbitCandidates {
    /** With these two, the error of a normal's direction, and that of floats, are well below the hundredth of the angle that is held back. */
    private static final double LEAST_SINE = 0x1p-12;

    private static final double LEAST_SQUARED_NORMAL = 0x1p-40;

    /** For each site, its number in the pool plus one, or 0. */
    private final int[] numbers;

    private final IntList pool = new IntList();

    /** For each number a vector, which is reversed if the site is beyond the plane. */
    double[] vectors = new double[3 * 64];

    // The same in floats, never reversed, and one array to a coordinate, which lets the compiler take several at once.
    private float[] xs = new float[64];
    private float[] ys = new float[64];
    private float[] zs = new float[64];
    private float[] margins = new float[64];

    private boolean[] beyond = new boolean[64];

    /** The numbers in the band. */
    int[] listed = new int[65];

    int count;

    private LiftedDirections bearings = (site, written, at) -> false;
    private final double[] center = new double[3];
    private double sine;
    private boolean whole;

    OrbitCandidates(int sites) {
        this.numbers = new int[sites];
    }

    /** Starts again with an empty pool, and with no limit to the angle. */
    void reset(LiftedDirections fromSite) {
        while (!pool.isEmpty()) {
            numbers[pool.pop()] = 0;
        }
        bearings = fromSite;
        count = 0;
        sine = 0.1;
        whole = true;
    }

    int site(int number) {
        return pool.get(number);
    }

    boolean isBeyond(int number) {
        return beyond[number];
    }

    boolean has(int site) {
        return numbers[site] != 0;
    }

    int size() {
        return pool.size();
    }

    /** Adds a site that is not beyond the plane, and returns its number. */
    int add(int site) {
        int number = pool.size();
        if (number == beyond.length) {
            vectors = Arrays.copyOf(vectors, 6 * number);
            xs = Arrays.copyOf(xs, 2 * number);
            ys = Arrays.copyOf(ys, 2 * number);
            zs = Arrays.copyOf(zs, 2 * number);
            margins = new float[2 * number];
            beyond = Arrays.copyOf(beyond, 2 * number);
            listed = Arrays.copyOf(listed, 2 * number + 1);
        }
        pool.add(site);
        numbers[site] = number + 1;
        beyond[number] = false;
        if (!bearings.write(site, vectors, 3 * number)) {
            // No filter decides anything about this one.
            Arrays.fill(vectors, 3 * number, 3 * number + 3, 0);
        }
        xs[number] = (float) vectors[3 * number];
        ys[number] = (float) vectors[3 * number + 1];
        zs[number] = (float) vectors[3 * number + 2];
        listed[count] = number;
        count += whole || isClose(number) ? 1 : 0;
        return number;
    }

    /** Moves a site to the other side of the plane. */
    void cross(int number) {
        beyond[number] = !beyond[number];
        vectors[3 * number] = -vectors[3 * number];
        vectors[3 * number + 1] = -vectors[3 * number + 1];
        vectors[3 * number + 2] = -vectors[3 * number + 2];
    }

    private boolean isClose(int number) {
        return Math.abs(center[0] * vectors[3 * number]
                        + center[1] * vectors[3 * number + 1]
                        + center[2] * vectors[3 * number + 2])
                <= sine;
    }

    /** Whether the band is the whole pool. */
    boolean isWhole() {
        return whole;
    }

    /** Whether the band holds every site that a plane can have met on its way to this normal. */
    boolean covers(double[] normal) {
        double along = center[0] * normal[0] + center[1] * normal[1] + center[2] * normal[2];
        double squared = squared(normal);
        return whole
                || (squared > LEAST_SQUARED_NORMAL && along > 0 && along * along > (1 - 0.98 * sine * sine) * squared);
    }

    private static double squared(double[] vector) {
        return vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2];
    }

    /** Lists the sites near a plane but one. The angle follows the band's size, which is best at a few times the root of the pool's. */
    void narrow(double[] normal, int omitted) {
        if (squared(normal) <= LEAST_SQUARED_NORMAL) {
            widen(omitted);
            return;
        }
        if (!whole) {
            sine = Math.max(LEAST_SINE, Math.min(0.5, sine * ((long) count * count > 4L * size() ? 0.9 : 1.1)));
        }
        whole = false;
        double inverse = 1 / Math.sqrt(squared(normal));
        for (int axis = 0; axis < 3; axis++) {
            center[axis] = normal[axis] * inverse;
        }
        measure((float) center[0], (float) center[1], (float) center[2], (float) sine);
        int found = 0;
        for (int number = 0, size = size(); number < size; number++) {
            listed[found] = number;
            found += Float.floatToRawIntBits(margins[number]) >>> 31;
        }
        count = found;
        omit(omitted);
    }

    private void measure(float x, float y, float z, float limit) {
        for (int number = 0, size = size(); number < size; number++) {
            margins[number] = Math.abs(x * xs[number] + y * ys[number] + z * zs[number]) - limit;
        }
    }

    /** Lists the whole pool but one. */
    void widen(int omitted) {
        whole = true;
        for (count = 0; count < size(); count++) {
            listed[count] = count;
        }
        omit(omitted);
    }

    private void omit(int number) {
        listed[Arrays.binarySearch(listed, 0, count, number)] = listed[--count];
    }
}
