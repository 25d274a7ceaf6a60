package org.chordale.cli.option;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.chordale.Metric;

/** The values that shell completion offers for an option. Picocli needs a class for each list. */
public abstract class OptionValues implements Iterable<String> {
    private final List<String> values;

    private OptionValues(String... values) {
        this.values = List.of(values);
    }

    @Override
    public Iterator<String> iterator() {
        return values.iterator();
    }

    static final class MetricNames extends OptionValues {
        MetricNames() {
            super(Arrays.stream(Metric.values())
                    .map(metric -> metric.name().toLowerCase(Locale.ROOT))
                    .toArray(String[]::new));
        }
    }

    static final class SpaceNames extends OptionValues {
        SpaceNames() {
            super("plane", "sphere", "two-sided");
        }
    }

    public static final class DissolveNames extends OptionValues {
        DissolveNames() {
            super("kth", "member");
        }
    }

    public static final class PartNames extends OptionValues {
        PartNames() {
            super("cells", "edges", "vertices");
        }
    }

    public static final class IndexNames extends OptionValues {
        IndexNames() {
            super("tree", "rpo");
        }
    }

    public static final class MethodNames extends OptionValues {
        MethodNames() {
            super("sibson", "laplace", "linear", "nearest");
        }
    }

    public static final class CriterionNames extends OptionValues {
        CriterionNames() {
            super("variance", "diameter");
        }
    }
}
