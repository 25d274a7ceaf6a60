package org.chordale.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The outline that cells are cut to, and with the box, their domain. */
class ClipOptions {
    @Option(
            names = "--clip",
            paramLabel = "FILE",
            description = "Cut the cells to the polygons of this file, in the plane or on the sphere.")
    @Nullable
    String clip;

    @Option(
            names = "--clip-layer",
            paramLabel = "NAME",
            description = "The outline's layer, in a file that holds several.")
    @Nullable
    String layer;
}
