package org.chordale.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sets of sites in a file, read one at a time. A trajectory has many, and any other file one. */
@FunctionalInterface
public interface Frames {
    /** The next frame, or null after the last. */
    @Nullable
    SiteTable next() throws IOException;

    /** Tells the format from the start of the text, or else from the extension of {@code file}, which messages show. */
    static Frames open(String file, InputStream source, ColumnChoice choice) throws IOException {
        Decoding text = new Decoding(source);
        String start = text.preview();
        String name = file.toLowerCase(Locale.ROOT);
        if (start.indexOf('\0') >= 0 || start.matches("(?s)\\s*([{<]|\\[\\s*[\\[{]).*")) {
            throw new InputException(
                    file + ": this is not a CSV file, nor another format that is read; export the sites as CSV first");
        }
        if (start.stripLeading().startsWith("ITEM:")) {
            return new LammpsSites(new Lines(file, text), choice);
        }
        if (name.endsWith(".pdb") || name.endsWith(".ent") || PdbSites.recognizes(start)) {
            return new PdbSites(new Lines(file, text), choice);
        }
        if (name.endsWith("xyz") || XyzSites.recognizes(start)) {
            return new XyzSites(new Lines(file, text), choice);
        }
        boolean qhull = !name.endsWith(".csv") && QhullSites.recognizes(start);
        Iterator<SiteTable> only = List.of(
                        qhull ? QhullSites.read(new Lines(file, text), choice) : CsvSites.read(file, text, choice))
                .iterator();
        return () -> only.hasNext() ? only.next() : null;
    }
}
