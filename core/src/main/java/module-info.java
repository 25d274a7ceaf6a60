import org.jspecify.annotations.NullMarked;

/** Exact Voronoi and power diagrams of any order. */
@NullMarked
module org.chordale {
    requires static transitive org.jspecify;

    exports org.chordale;
    exports org.chordale.optimize;
    exports org.chordale.search;
    exports org.chordale.balls;
    exports org.chordale.subset;
    exports org.chordale.dynamic;
    exports org.chordale.interpolate;
    exports org.chordale.skeleton;
    // For Workers and FlatArrays alone, so that clipping and dissolving keep to a diagram's number of threads.
    exports org.chordale.internal.support to
            org.chordale.geo;
}
