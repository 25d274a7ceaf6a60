package org.chordale.cli.option;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how closely polygons approximate curved cells, and those of the sphere. */
public final class ToleranceOption {
    private static final double LEAST_METRES = 0.001;

    @Option(
            names = "--tolerance",
            paramLabel = "LENGTH",
            description =
                    "How far a polygon may stray from a curved cell or a circle, or from a cell of the sphere in metres. Default: 1e-5 of the domain's width, and on the sphere at most 10.")
    @Nullable
    Double tolerance;

    /** Refuses a tolerance that is given, and is no length. */
    public static void requireInRange(@Nullable Double given) {
        if (given != null && !(given > 0 && Double.isFinite(given))) {
            throw new InputException("--tolerance " + given + " is out of range: it is a length above 0");
        }
    }

    /** Checks the value, and notes if it cannot change what is written. */
    public void check(Sites sites, boolean isCurved, boolean usesPolygons, Consumer<String> notes) {
        if (tolerance == null) {
            return;
        }
        requireInRange(tolerance);
        if (sites.space() != Space.SPHERE && !isCurved) {
            notes.accept("--tolerance has no effect, since the cells have straight sides");
        } else if (!usesPolygons || sites.dimension() != 2) {
            notes.accept(
                    "--tolerance has no effect, since no output is made of polygons in the plane or on the sphere");
        } else if (sites.space() == Space.SPHERE && tolerance < LEAST_METRES) {
            notes.accept("--tolerance is taken as " + LEAST_METRES + " metres, the least on the sphere");
        }
    }

    /** Clips a diagram again, if a tolerance was given and matters. A local projection takes its share of that. */
    public Tiling applyTo(Tiling tiling, boolean isLocal) {
        return applyTo(tiling, isLocal, false);
    }

    /** The same for cells that may be ended at circles. */
    public Tiling applyTo(Tiling tiling, boolean isLocal, boolean hasCircles) {
        Diagram diagram = tiling.diagram();
        if (tolerance == null
                || !(hasCircles || diagram.isCurved() || diagram.sites().space() == Space.SPHERE)) {
            return tiling;
        }
        return diagram.clip(
                tiling.box(),
                diagram.sites().space() != Space.SPHERE
                        ? (isLocal ? 0.85 : 1) * tolerance
                        : Math.max(LEAST_METRES, tolerance));
    }

    /** The tolerance as the sphere takes it, if one was given. */
    public OptionalDouble onSphere() {
        return tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(Math.max(LEAST_METRES, tolerance));
    }

    /** What the way back from a local projection may add: a tenth. Its distortion can add 5% to both. */
    public double ofConversion(Box box) {
        return 0.1 * (tolerance != null ? tolerance : 1e-5 * (box.max(0) - box.min(0)));
    }
}
