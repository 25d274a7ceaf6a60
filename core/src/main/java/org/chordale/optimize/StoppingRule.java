package org.chordale.optimize;

import java.util.Locale;
import org.chordale.Progress;

/** When an iteration is done, when it gives up, and who is told of its progress. */
record StoppingRule(double tolerance, int mostSteps, Progress progress) {
    /** Reports the error, and returns whether it is small enough. Throws if it is not, and the steps are used up. */
    boolean isMet(String what, int steps, double error) {
        progress.update(
                String.format(Locale.ROOT, "error %.1e", error),
                Math.max(0, Math.min(1, Math.log(error) / Math.log(tolerance))));
        if (error <= tolerance) {
            return true;
        }
        if (steps >= mostSteps) {
            throw failure(what, steps, error);
        }
        return false;
    }

    NotConvergedException failure(String what, int steps, double error) {
        return new NotConvergedException(what, steps, error, tolerance);
    }
}
