package org.chordale.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the outline to which cells are clipped. */
public class ClipOptions {
    @Option(
            names = "--clip",
            paramLabel = "FILE",
            description = "Keep what lies within the polygons of this file, in the plane or on the sphere.")
    public @Nullable String clip;

    @Option(
            names = "--clip-layer",
            paramLabel = "NAME",
            description = "The outline's layer, in a file that holds several.")
    public @Nullable String layer;

    @Option(
            names = "--clip-as-drawn",
            description =
                    "In an outline of degrees, take a side of 270 degrees or more as it is drawn, and not the short way across the antimeridian.")
    public boolean asDrawn;
}
