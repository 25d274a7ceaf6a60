package org.chordale.cli.run;

import java.io.InputStream;
import java.util.Optional;
import org.chordale.io.InputFormats;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/** The frames of an input file that the user has asked for: the one of {@code --frame}, or else all. */
final class FrameSource {
    private final String name;
    private final FrameReader frames;
    private final ReadOptions options;

    FrameSource(String name, InputStream source, ColumnChoice choice) {
        this.name = name;
        this.frames = FileAccess.read(name, () -> InputFormats.frames(name, source, choice));
        this.options = choice.options();
    }

    SiteTable first() {
        int wanted = options.frame() == null || frames.hasChosenFrame() ? 0 : options.frame();
        for (int frame = 0; ; frame++) {
            SiteTable table = read();
            if (table == null) {
                throw new InputException(name
                        + (frame == 0
                                ? ": the file holds no " + (options.isForSites() ? "sites" : "points")
                                : ": --frame " + wanted + " is out of range: the frames are 0 to " + (frame - 1)));
            }
            if (frame == wanted) {
                return table;
            }
        }
    }

    /** The frame after the last one that was given, or null. */
    @Nullable
    SiteTable next() {
        return options.frame() == null ? read() : null;
    }

    private @Nullable SiteTable read() {
        return FileAccess.read(name, () -> Optional.ofNullable(frames.next())).orElse(null);
    }
}
