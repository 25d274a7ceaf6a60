package org.chordale.io.read;

import java.util.Optional;

/** What a file turns out to hold. */
sealed interface Contents permits Layer, Contents.Single, Contents.Trajectory {
    /** The same with one more note for the user. */
    Contents noting(String note);

    record Single(SiteTable table) implements Contents {
        @Override
        public Contents noting(String note) {
            return new Single(table.noting(note));
        }
    }

    record Trajectory(Frames frames) implements Contents {
        @Override
        public Contents noting(String note) {
            return new Trajectory(() -> Optional.ofNullable(frames.next())
                    .map(table -> table.noting(note))
                    .orElse(null));
        }
    }
}
