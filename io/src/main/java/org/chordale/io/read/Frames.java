package org.chordale.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sets of sites in a file, read one at a time. A trajectory has many, and any other file one. */
@FunctionalInterface
public interface Frames {
    /** The next frame, or null after the last. */
    @Nullable
    SiteTable next() throws IOException;

    /** {@code file} names the source in messages, and leads to the other parts of a shapefile. */
    static Frames open(String file, InputStream source, ColumnChoice choice) throws IOException {
        return of(Sniffer.open(file, source, choice), choice);
    }

    private static Frames of(Contents contents, ColumnChoice choice) {
        if (contents instanceof Contents.Trajectory trajectory) {
            return trajectory.frames();
        }
        Iterator<SiteTable> only = List.of(
                        contents instanceof Layer layer ? layer.sites(choice) : ((Contents.Single) contents).table())
                .iterator();
        return () -> only.hasNext() ? only.next() : null;
    }
}
