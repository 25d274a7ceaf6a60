package org.chordale.internal.polytope;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.jspecify.annotations.Nullable;

/**
 * A vertex of a {@link Polytope}, known by the cuts that it lies on. Its homogeneous coordinates are solved from those
 * alone, so no error is inherited from earlier vertices. On the horizon the doubles hold only its direction.
 */
final class PolytopeVertex {
    private final List<HalfSpace> halfSpaces;
    private final double[] values;
    private final double[] errors;
    private final ExactVertices stage;
    private int @Nullable [] exact;
    private BigInteger @Nullable [] integers;

    /** The numbers of its cuts in rising order, and one bit for each, modulo 64. */
    int[] tight;

    long signature;
    final boolean isOnHorizon;

    PolytopeVertex(List<HalfSpace> cuts, int[] tight, Cofactors solver, ExactVertices stage, int dimension) {
        this.halfSpaces = cuts;
        this.stage = stage;
        this.tight = tight;
        this.values = new double[dimension + 1];
        this.errors = new double[dimension + 1];
        boolean far = false;
        for (int cut : tight) {
            signature |= 1L << cut;
            far |= cuts.get(cut).wall == FacetLabel.HORIZON;
        }
        this.isOnHorizon = far;
        if (tight.length > dimension || !solve(solver, dimension)) {
            refine();
        }
    }

    private boolean solve(Cofactors solver, int dimension) {
        for (int row = 0; row < dimension; row++) {
            HalfSpace cut = halfSpaces.get(tight[row]);
            System.arraycopy(cut.values, 0, solver.entries, row * (dimension + 1), dimension + 1);
            System.arraycopy(cut.permanents, 0, solver.entryPermanents, row * (dimension + 1), dimension + 1);
            if (isOnHorizon && cut.wall != FacetLabel.HORIZON) {
                solver.set(row, dimension, 0);
            }
        }
        solver.solve();
        double sign = Math.signum(solver.cofactor(dimension));
        for (int i = 0; i <= dimension; i++) {
            values[i] = sign * solver.cofactor(i);
            errors[i] = solver.error(i);
        }
        return values[dimension] > errors[dimension];
    }

    /** Rounds the doubles from the exact coordinates. */
    void refine() {
        int last = values.length - 1;
        for (int axis = 0; axis < last; axis++) {
            values[axis] = isOnHorizon ? 0 : stage.coordinate(exact(), axis);
            errors[axis] = isOnHorizon ? Double.POSITIVE_INFINITY : 72 * Filter.U * Math.abs(values[axis]) + 0x1p-900;
        }
        values[last] = 1;
        errors[last] = 64 * Filter.U;
    }

    private int[] exact() {
        if (exact == null) {
            int[] point = stage.meeting(halfSpaces, tight, values.length - 1);
            exact = point.length > 0 ? point : stage.load(integers());
        }
        return exact;
    }

    /** The coordinates, with a positive weight last. */
    BigInteger[] integers() {
        if (integers == null) {
            integers = meeting(Arrays.stream(tight).mapToObj(halfSpaces::get).iterator(), values.length - 1);
        }
        return integers;
    }

    static BigInteger[] meeting(Iterator<HalfSpace> some, int dimension) {
        EchelonForm echelon = new EchelonForm(dimension + 1);
        while (echelon.rank() < dimension) {
            echelon.add(some.next().integers());
        }
        BigInteger[] kernel = echelon.kernel();
        return kernel[dimension].signum() > 0
                ? kernel
                : Arrays.stream(kernel).map(BigInteger::negate).toArray(BigInteger[]::new);
    }

    /** 1 if this is outside the half-space, 0 if on its boundary, and -1 if inside. */
    int side(HalfSpace cut) {
        double value = 0;
        double error = Filter.UNDERFLOW;
        for (int i = isOnHorizon ? values.length - 2 : values.length - 1; i >= 0; i--) {
            value += cut.values[i] * values[i];
            error += cut.permanents[i] * errors[i];
        }
        int sign = Filter.sign(value, error);
        if (sign != Filter.UNSURE) {
            return sign;
        }
        if (cut.wall == FacetLabel.NONE && ties(cut.inner, cut.outer, -1)) {
            return 0;
        }
        return stage.side(exact(), cut);
    }

    /** Of a range of members, one whose function times a sign is the greatest here. */
    int extreme(LocalFrame frame, int from, int to, int sign) {
        int best = from;
        double[] functions = frame.values();
        double[] sizes = frame.permanents();
        for (int member = from + 1; member < to; member++) {
            double value = 0;
            double error = Filter.UNDERFLOW;
            for (int i = isOnHorizon ? values.length - 2 : values.length - 1; i >= 0; i--) {
                value += (functions[member * values.length + i] - functions[best * values.length + i]) * values[i];
                error += (sizes[member * values.length + i] + sizes[best * values.length + i]) * errors[i];
            }
            int rough = Filter.sign(value, error);
            best = sign * (rough != Filter.UNSURE ? rough : side(frame.bisector(member, best))) > 0 ? member : best;
        }
        return best;
    }

    /** Whether a chain of up to three of its bisectors says that two members tie here. Above order 1 that is common. */
    private boolean ties(int member, int other, int depth) {
        for (int i = 0; i < tight.length && member != other && depth < 2; i++) {
            HalfSpace cut = halfSpaces.get(tight[i]);
            int next = cut.inner == member ? cut.outer : cut.outer == member ? cut.inner : FacetLabel.NONE;
            if (next != FacetLabel.NONE && ties(next, other, depth + 1)) {
                return true;
            }
        }
        return member == other;
    }

    /** Whether two of its cuts share a bit of the signature. */
    boolean isBlurred() {
        return Long.bitCount(signature) < tight.length;
    }

    void addCut(int cut) {
        tight = Arrays.copyOf(tight, tight.length + 1);
        tight[tight.length - 1] = cut;
        signature |= 1L << cut;
    }

    LocalVertex vertex() {
        double[] rough = new double[values.length - 1];
        Arrays.setAll(rough, this::coordinate);
        double size = 0;
        for (double coordinate : rough) {
            size += Math.abs(coordinate);
        }
        return new LocalVertex(rough, error() + Filter.U * size, isOnHorizon, this::integers);
    }

    /** In the local frame, for a corner that is not on the horizon. */
    double coordinate(int axis) {
        return values[axis] / values[values.length - 1];
    }

    /** A bound on the error of every {@link #coordinate}. */
    double error() {
        int last = values.length - 1;
        double error = 0;
        for (int axis = 0; axis < last; axis++) {
            error = Math.max(error, errors[axis] + Math.abs(coordinate(axis)) * errors[last]);
        }
        return error / (values[last] - errors[last]);
    }

    /** The double nearest to a coordinate, once the frame's origin is added. */
    double rounded(int axis, double origin) {
        Exact weight = Exact.of(integers()[values.length - 1]);
        return Exact.of(integers()[axis]).plus(weight.times(Exact.of(origin))).over(weight);
    }
}
