package org.chordale.optimize;

import java.util.Locale;
import org.chordale.Progress;

/** When an iteration is done, when it gives up, and who hears of it. */
record StoppingRule(double tolerance, int mostSteps, Progress progress) {
    boolean isMet(String what, int steps, double error) {
        progress.update(
                String.format(Locale.ROOT, "error %.1e", error),
                Math.max(0, Math.min(1, Math.log(error) / Math.log(tolerance))));
        if (error <= tolerance) {
            return true;
        }
        if (steps >= mostSteps) {
            throw missed(what, steps, error);
        }
        return false;
    }

    NotConvergedException missed(String what, int steps, double error) {
        return new NotConvergedException(what, steps, error, tolerance);
    }
}
