package org.chordale.io.layer;

import java.io.IOException;
import java.io.OutputStream;

/** The files beside an output, which have its name and another extension. They are replaced along with it. */
public interface CompanionFiles {
    OutputStream create(String extension) throws IOException;

    /** Removes a file that an earlier output of the same name may have left. */
    void remove(String extension);
}
