package org.chordale.cli.option;

import org.chordale.Tiling;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how closely polygons approximate curved cells. */
public final class ToleranceOption {
    @Option(
            names = "--tolerance",
            paramLabel = "LENGTH",
            description =
                    "How far a polygon may stray from a cell of the multiplicative or the additive metric. Default: 1e-5 of the domain's width.")
    @Nullable
    Double tolerance;

    /** Clips a curved diagram again with the tolerance, if one was given. */
    public Tiling applyTo(Tiling tiling) {
        if (tolerance != null && !(tolerance > 0)) {
            throw new InputException("--tolerance " + tolerance + " is out of range: it is a length above 0");
        }
        return tolerance == null || !tiling.diagram().isCurved()
                ? tiling
                : tiling.diagram().clip(tiling.box(), tolerance);
    }
}
