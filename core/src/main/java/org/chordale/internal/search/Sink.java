package org.chordale.internal.search;

/** Takes the sites that a {@link Descent} meets, by their places in the tree, and tells it how far to look. */
abstract class Sink {
    /** No site whose key is surely above this is wanted. */
    double bound;

    /** Returns false if the site is not wanted, nor an equal one of a higher row. */
    abstract boolean offer(int place, double key, double error);
}
