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
}
