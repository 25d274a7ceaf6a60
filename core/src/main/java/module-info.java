import org.jspecify.annotations.NullMarked;

/** Exact Voronoi and power diagrams of any order. */
@NullMarked
module org.chordale {
    requires static transitive org.jspecify;

    exports org.chordale;
    exports org.chordale.fit;
    exports org.chordale.search;
    exports org.chordale.solid;
    exports org.chordale.subset;
}
