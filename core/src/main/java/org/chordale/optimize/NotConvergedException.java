package org.chordale.optimize;

import java.util.Locale;

/**
 * Thrown when a {@link Fit} stops before its error is small enough. The unfinished result is not given. All methods
 * take constant time.
 */
public final class NotConvergedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How many steps were taken. */
    private final int steps;

    /** The error that was left. */
    private final double error;

    NotConvergedException(String what, int steps, double error, double tolerance) {
        this(
                String.format(
                        Locale.ROOT,
                        "no convergence: after %d steps, %s is still %.3g, and not within %.3g",
                        steps,
                        what,
                        error,
                        tolerance),
                steps,
                error);
    }

    NotConvergedException(String message, int steps, double error) {
        super(message);
        this.steps = steps;
        this.error = error;
    }

    /** The same failure with a further remark. */
    NotConvergedException with(String remark) {
        return new NotConvergedException(getMessage() + "; " + remark, steps, error);
    }

    /** How many steps were taken. */
    public int steps() {
        return steps;
    }

    /** The error that was left, as {@link Fit#error()} counts it. */
    public double error() {
        return error;
    }
}
