package org.chordale.cli.run;

import java.util.Locale;
import org.chordale.io.text.InputException;

/** A file besides that of the sites. Readers name the options of the sites or of an outline, and this names its own. */
enum OtherFile {
    QUERY("query", "queries", "coords|frame|layer"),
    COUNT("point", "points", "coords|layer"),
    DEMAND("point", "points", "coords|weight|layer"),
    ZONE("zone", "zones", "layer"),
    BACKDROP("line", "lines", "layer");

    private final String one;
    private final String several;
    private final String options;

    OtherFile(String one, String several, String options) {
        this.one = one;
        this.several = several;
        this.options = options;
    }

    String counted(int count) {
        return count + " " + (count == 1 ? one : several);
    }

    String reworded(String message) {
        return message.replace(", or for an outline with --clip-layer", "")
                .replace("for an outline, --clip-layer", "--clip-layer")
                .replaceAll("(?<!\\S)--(?:clip-)?(" + options + ")\\b", "--" + name().toLowerCase(Locale.ROOT) + "-$1");
    }

    InputException reworded(InputException e) {
        return new InputException(reworded(String.valueOf(e.getMessage())), e);
    }
}
