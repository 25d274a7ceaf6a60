package org.chordale.io.sites;

import java.util.Optional;

/** What a reader found in a file: one table of sites, a trajectory, or a layer of GIS features. */
public interface FileContents {
    /** The same with one more note for the user. */
    FileContents withNote(String note);

    /** The sites, from the columns that the user has chosen. */
    FrameReader frames(ColumnChoice choice);

    record SingleFrame(SiteTable table) implements FileContents {
        @Override
        public FileContents withNote(String note) {
            return new SingleFrame(table.withNote(note));
        }

        @Override
        public FrameReader frames(ColumnChoice choice) {
            return FrameReader.of(table);
        }
    }

    record Trajectory(FrameReader reader) implements FileContents {
        @Override
        public FileContents withNote(String note) {
            return new Trajectory(() -> Optional.ofNullable(reader.next())
                    .map(table -> table.withNote(note))
                    .orElse(null));
        }

        @Override
        public FrameReader frames(ColumnChoice choice) {
            return reader;
        }
    }
}
