package org.chordale.internal.index;

/** Takes the sites that a {@link TreeTraversal} meets, by their indices in the tree, and tells it how far to look. */
abstract class SiteCollector {
    /** No site whose key is surely above this is wanted. */
    double bound;

    /** Returns false if the site is not wanted, nor an equal one of a higher row. */
    abstract boolean offer(int index, double key, double error);
}
