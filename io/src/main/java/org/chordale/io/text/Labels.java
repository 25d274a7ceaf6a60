package org.chordale.io.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;

/** Names and phrases that messages, headers and titles share. */
public final class Labels {
    public static final List<String> DEGREES = List.of("lon", "lat");

    private Labels() {}

    public static String count(Sites sites) {
        return sites.size() + (sites.size() == 1 ? " site" : " sites");
    }

    /** A space as the command line spells it. */
    public static String name(Space space) {
        return space.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name of an axis: x, y and z in up to three dimensions, and x1, x2 and so on in more. */
    public static String axis(int axis, int dimension) {
        return dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
    }

    /** The names of the coordinates of some sites. */
    public static List<String> axes(Sites sites) {
        return sites.space() == Space.SPHERE ? DEGREES : axes(sites.dimension());
    }

    public static List<String> axes(int dimension) {
        return IntStream.range(0, dimension)
                .mapToObj(axis -> axis(axis, dimension))
                .toList();
    }
}
