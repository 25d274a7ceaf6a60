package org.chordale.internal.natural;

/** A mean of values, whose weights may arrive in parts of either sign. It is exact if the values are equal. */
final class WeightedMean {
    /** A result counts if the bound on the errors of its weights is below this share of their total. */
    private static final double TOLERANCE = 0x1p-30;

    /**
     * The bound adds up the worst case of every term, and so overstates a sum of thousands. The tolerance grows by itself
     * for each so many terms, up to {@link #MOST_GROWTH} times.
     */
    private static final int TERMS_FOR_GROWTH = 256;

    private static final int MOST_GROWTH = 32;

    private int terms;
    private double base;
    private double sum;
    private double total;
    private double least;
    private double most;
    private double error;

    /** Starts anew, with one of the values that are to come. */
    void start(double value) {
        base = value;
        least = value;
        most = value;
        sum = 0;
        total = 0;
        error = 0;
        terms = 0;
    }

    void add(double value, double weight) {
        sum += (value / 2 - base / 2) * weight;
        total += weight;
        least = value < least ? value : least;
        most = value > most ? value : most;
    }

    void addError(double bound) {
        error += bound;
        terms++;
    }

    /** False also after an overflow, and where an underflow may have mattered. */
    boolean isAccurate() {
        int growth = Math.min(MOST_GROWTH, 1 + terms / TERMS_FOR_GROWTH);
        return error < growth * TOLERANCE * total && total > 0x1p-400 && Double.isFinite(sum + total);
    }

    /** The true weights are not negative, so rounding must not take the result beyond the values. */
    double value() {
        return Math.min(most, Math.max(least, base + sum / total + sum / total));
    }
}
