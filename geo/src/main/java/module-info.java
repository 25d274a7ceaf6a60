import org.jspecify.annotations.NullMarked;

/** Chordale's cells as JTS geometries. */
@NullMarked
module org.chordale.geo {
    requires transitive org.chordale;
    requires transitive org.locationtech.jts;

    exports org.chordale.geo;
}
