package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.Locale;
import java.util.Optional;
import org.chordale.Box;
import org.chordale.Space;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the shape which a treemap fills. */
public final class ShapeOptions extends ClipOptions {
    private static final Box UNIT_SQUARE = Box.of(0, 0, 1, 1);

    @Option(
            names = "--box",
            paramLabel = "MIN,..,MAX,..",
            description = "The rectangle to fill. Default: 0,0,1,1. On the sphere: west,south,east,north in degrees.")
    private @Nullable String box;

    @Option(names = "--circle", description = "Fill the largest circle in the middle of the box.")
    public boolean circle;

    @Option(
            names = "--space",
            paramLabel = "SPACE",
            description = "plane or sphere. Default: sphere for an outline in longitude and latitude, else plane.")
    private @Nullable String space;

    @Option(
            names = "--crs",
            paramLabel = "SYSTEM",
            description =
                    "Compute and write in this coordinate system: a code such as EPSG:32633, WKT or a PROJ string. A shape that has none is taken to be in it.")
    public @Nullable String crs;

    /** Refuses options that do not go together. */
    public void check() {
        if (clip != null && (box != null || circle)) {
            throw new InputException("here --clip is the whole domain; drop --box and --circle");
        }
        if (clip == null && (layer != null || asDrawn)) {
            throw new InputException((layer != null ? "--clip-layer" : "--clip-as-drawn") + " needs --clip");
        }
        if (space != null && !space.matches("(?i)plane|sphere")) {
            throw new InputException("--space " + quote(space) + " is not supported here; choose plane or sphere");
        }
    }

    /** The space that was asked for, if any. */
    public Optional<Space> space() {
        return Optional.ofNullable(space).map(name -> Space.valueOf(name.toUpperCase(Locale.ROOT)));
    }

    public Box box(Space chosen) {
        if (chosen == Space.SPHERE && (box == null || circle)) {
            throw new InputException("on the sphere a treemap fills --box=WEST,SOUTH,EAST,NORTH or --clip"
                    + (circle ? "; --circle is for the plane" : ""));
        }
        BoxOption option = new BoxOption();
        option.text = box;
        return box == null ? UNIT_SQUARE : chosen == Space.SPHERE ? option.inDegrees() : option.inPlane();
    }
}
