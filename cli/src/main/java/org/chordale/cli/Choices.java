package org.chordale.cli;

import java.util.Iterator;
import java.util.List;

/** The values of options, as completion offers them. */
abstract class Choices implements Iterable<String> {
    private final List<String> values;

    private Choices(String... values) {
        this.values = List.of(values);
    }

    @Override
    public Iterator<String> iterator() {
        return values.iterator();
    }

    static final class Metrics extends Choices {
        Metrics() {
            super("euclidean", "power", "multiplicative", "additive");
        }
    }

    static final class Spaces extends Choices {
        Spaces() {
            super("plane", "sphere", "two-sided");
        }
    }

    static final class Dissolves extends Choices {
        Dissolves() {
            super("kth", "member");
        }
    }

    static final class Indexes extends Choices {
        Indexes() {
            super("tree", "rpo");
        }
    }

    static final class Criteria extends Choices {
        Criteria() {
            super("variance", "diameter");
        }
    }
}
