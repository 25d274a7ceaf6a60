package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordale.Box;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that cuts a diagram in 3D by a plane. */
public final class SliceOption {
    private static final Pattern PLANE = Pattern.compile("(?i)\\s*([xyz])\\s*=(.*)");

    @Option(
            names = "--slice",
            paramLabel = "z=VALUE",
            description =
                    "In 3D, the cells that this plane meets, with their sections as polygons for a map or a picture. Also x= and y=.")
    public @Nullable String text;

    public boolean isGiven() {
        return text != null;
    }

    private Matcher parts() {
        Matcher parts = PLANE.matcher(Objects.requireNonNull(text));
        if (!parts.matches() || !Double.isFinite(NumberParser.parse(parts.group(2)))) {
            throw new InputException("--slice " + quote(text) + " is no plane; write it as in --slice z=2.5");
        }
        return parts;
    }

    public int axis() {
        return "xyz".indexOf(parts().group(1).toLowerCase(Locale.ROOT));
    }

    public double value() {
        return NumberParser.parse(parts().group(2));
    }

    /** Refuses a plane that misses the box, and cells that are not sliced. */
    public void check(Box box, boolean isCurved, int lastOrder) {
        if (box.dimension() != 3) {
            throw new InputException(
                    "--slice is for straight cells in 3D, but the sites have " + box.dimension() + " coordinates");
        }
        if (isCurved) {
            throw new InputException("--slice is for straight cells in 3D, but those of this metric are curved");
        }
        if (box.isPeriodic() && lastOrder > 1) {
            throw new InputException("in a periodic box, --slice is for order 1; drop -k");
        }
        if (value() < box.min(axis()) || value() > box.max(axis())) {
            throw new InputException("--slice " + text + " misses the box, which reaches from "
                    + Decimals.of(box.min(axis())) + " to " + Decimals.of(box.max(axis())) + " along that axis");
        }
    }
}
