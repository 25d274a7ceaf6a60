package org.chordale.io.read;

import java.util.Optional;

/** What a file turns out to hold. */
interface Contents {
    /** The same with one more note for the user. */
    Contents noting(String note);

    /** The sites, from the columns that the user has chosen. */
    Frames frames(ColumnChoice choice);

    record Single(SiteTable table) implements Contents {
        @Override
        public Contents noting(String note) {
            return new Single(table.noting(note));
        }

        @Override
        public Frames frames(ColumnChoice choice) {
            return Frames.of(table);
        }
    }

    record Trajectory(Frames reader) implements Contents {
        @Override
        public Contents noting(String note) {
            return new Trajectory(() -> Optional.ofNullable(reader.next())
                    .map(table -> table.noting(note))
                    .orElse(null));
        }

        @Override
        public Frames frames(ColumnChoice choice) {
            return reader;
        }
    }
}
