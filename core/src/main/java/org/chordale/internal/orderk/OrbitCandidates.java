package org.chordale.internal.orderk;

import java.util.Arrays;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/**
 * The sites that a plane may meet as it turns about one lifted site, the pivot. The <em>pool</em> holds all that the
 * search has come across, numbered from 0. The <em>band</em> lists those of them that lie within some angle of a recent
 * plane: while the plane has turned by less than that angle, it can have met no other. An instance is one thread's
 * scratch space.
 *
 * <p>The band is a filter. Let c be the recent plane's unit normal, and s the sine of the angle. A site's vector v has
 * a length of at most about 1, and is left out if |c·v| ≥ s. In floats that takes six roundings of 2^-24, so the true
 * |c·v| is above s - 2^-21, and no plane meets v whose normal makes a smaller sine than that with c. {@link #covers}
 * accepts a normal up to a sine of 0.99 s. A normal is the cross product of two vectors, so by
 * {@link LiftedDirections#COORDINATE_ERROR} it errs by under 2^-42. At a length above 2^-20, its direction errs by
 * under 2^-22. With s ≥ 2^-12, the spare 0.01 s is more than three times these two errors together.
 */
final class OrbitCandidates {
    private static final double LEAST_SINE = 0x1p-12;

    private static final double LEAST_SQUARED_NORMAL = 0x1p-40;

    /** For each site, its number in the pool plus one, or 0. */
    private final int[] numbers;

    private final IntList pool = new IntList();

    /** For each number, the vector from the pivot to the site, reversed while the site is in conflict. */
    double[] vectors = new double[3 * 64];

    // The same in floats, never reversed, with one array for each coordinate so that the compiler can vectorize.
    private float[] xs = new float[64];
    private float[] ys = new float[64];
    private float[] zs = new float[64];
    private float[] margins = new float[64];

    private boolean[] inConflict = new boolean[64];

    /** The first {@link #count} entries are the numbers in the band. */
    int[] listed = new int[65];

    int count;

    private LiftedDirections directions = (site, written, at) -> false;
    /** The unit normal c of the band's plane. */
    private final double[] center = new double[3];

    private double sine;
    private boolean whole;

    OrbitCandidates(int sites) {
        this.numbers = new int[sites];
    }

    /** Starts again with an empty pool, and with no limit to the angle. */
    void reset(LiftedDirections fromPivot) {
        while (!pool.isEmpty()) {
            numbers[pool.pop()] = 0;
        }
        directions = fromPivot;
        count = 0;
        sine = 0.1;
        whole = true;
    }

    int site(int number) {
        return pool.get(number);
    }

    boolean isInConflict(int number) {
        return inConflict[number];
    }

    boolean has(int site) {
        return numbers[site] != 0;
    }

    int size() {
        return pool.size();
    }

    /** Adds a site as not in conflict, and returns its number. */
    int add(int site) {
        int number = pool.size();
        if (number == inConflict.length) {
            vectors = Arrays.copyOf(vectors, 6 * number);
            xs = Arrays.copyOf(xs, 2 * number);
            ys = Arrays.copyOf(ys, 2 * number);
            zs = Arrays.copyOf(zs, 2 * number);
            margins = new float[2 * number];
            inConflict = Arrays.copyOf(inConflict, 2 * number);
            listed = Arrays.copyOf(listed, 2 * number + 1);
        }
        pool.add(site);
        numbers[site] = number + 1;
        inConflict[number] = false;
        if (!directions.write(site, vectors, 3 * number)) {
            // A zero vector is in every band, and leaves every comparison to the exact predicate.
            Arrays.fill(vectors, 3 * number, 3 * number + 3, 0);
        }
        xs[number] = (float) vectors[3 * number];
        ys[number] = (float) vectors[3 * number + 1];
        zs[number] = (float) vectors[3 * number + 2];
        listed[count] = number;
        count += whole || isInBand(number) ? 1 : 0;
        return number;
    }

    void switchSide(int number) {
        inConflict[number] = !inConflict[number];
        vectors[3 * number] = -vectors[3 * number];
        vectors[3 * number + 1] = -vectors[3 * number + 1];
        vectors[3 * number + 2] = -vectors[3 * number + 2];
    }

    private boolean isInBand(int number) {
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
        double along = Vectors.dot(center, normal);
        double squared = Vectors.dot(normal, normal);
        return whole
                || (squared > LEAST_SQUARED_NORMAL && along > 0 && along * along > (1 - 0.98 * sine * sine) * squared);
    }

    /**
     * Makes a new band around a plane, without one given site. The angle is adjusted so that the band's size tends to
     * twice the square root of the pool's, which is about the quickest.
     */
    void narrow(double[] normal, int omitted) {
        double squared = Vectors.dot(normal, normal);
        if (squared <= LEAST_SQUARED_NORMAL) {
            widen(omitted);
            return;
        }
        if (!whole) {
            sine = Math.max(LEAST_SINE, Math.min(0.5, sine * ((long) count * count > 4L * size() ? 0.9 : 1.1)));
        }
        whole = false;
        double inverse = 1 / Math.sqrt(squared);
        for (int axis = 0; axis < 3; axis++) {
            center[axis] = normal[axis] * inverse;
        }
        computeMargins((float) center[0], (float) center[1], (float) center[2], (float) sine);
        int found = 0;
        for (int number = 0, size = size(); number < size; number++) {
            listed[found] = number;
            found += Float.floatToRawIntBits(margins[number]) >>> 31;
        }
        count = found;
        omit(omitted);
    }

    private void computeMargins(float x, float y, float z, float limit) {
        for (int number = 0, size = size(); number < size; number++) {
            margins[number] = Math.abs(x * xs[number] + y * ys[number] + z * zs[number]) - limit;
        }
    }

    /** Makes the band the whole pool, without one given site. */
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
