package org.chordale.cli.option;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordale.Sites;
import org.chordale.io.text.InputException;
import org.chordale.io.text.Labels;
import picocli.CommandLine.Option;

/** The options that choose the order, and the nearest or the farthest sites. */
public final class OrderOptions {
    private static final Pattern RANGE = Pattern.compile("([-+]?[0-9]{1,18})(?:\\.\\.([-+]?[0-9]{1,18}))?");

    @Option(
            names = {"-k", "--order"},
            paramLabel = "K",
            description =
                    "The number of nearest sites: from 1, the default, to the number of sites, and in a periodic box beyond. A diagram also takes a range, as in 2..5, or all.")
    String text = "1";

    @Option(names = "--farthest", description = "The K farthest sites in place of the K nearest.")
    public boolean farthest;

    private boolean isAll() {
        return text.equalsIgnoreCase("all");
    }

    public boolean isRange() {
        return isAll() || text.contains("..");
    }

    /** The options that ask for more than the one nearest site. */
    public List<String> beyondNearest() {
        return farthest ? List.of("--farthest") : first() > 1 || isRange() ? List.of("-k " + text) : List.of();
    }

    /** The lowest order. This checks the option's syntax, so it can fail before the sites are read. */
    public int first() {
        long[] ends = isAll() ? new long[] {1, 1} : ends();
        if (ends[0] < 1) {
            throw new InputException("-k " + text + " is out of range: the order runs from 1 to the number of sites");
        }
        if (ends[0] > ends[1]) {
            throw new InputException("-k " + text + " runs backwards; write " + ends[1] + ".." + ends[0]);
        }
        return (int) Math.min(ends[0], Integer.MAX_VALUE);
    }

    /** The highest order that was asked for, which the sites may not allow. */
    public int wantedLast(Sites sites) {
        return (int) Math.min(isAll() ? Math.max(1, sites.size() - 1) : ends()[1], Integer.MAX_VALUE);
    }

    /** Whether there are sites enough. In a periodic box their images count too. */
    public boolean fits(Sites sites, boolean isPeriodic) {
        return wantedLast(sites) <= Math.max(1, sites.size()) || (isPeriodic && sites.size() > 0);
    }

    public int last(Sites sites, boolean isPeriodic, String file) {
        if (!fits(sites, isPeriodic)) {
            throw new InputException("-k " + text + " is out of range: " + file + " has only " + Labels.count(sites));
        }
        return wantedLast(sites);
    }

    private long[] ends() {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new InputException("-k " + InputException.quote(text)
                    + " is no order; give -k or --order a number, a range such as 2..5, or all");
        }
        return new long[] {Long.parseLong(range.group(1)), Long.parseLong(range.group(range.group(2) == null ? 1 : 2))};
    }

    /** The order, for a command that takes no range. */
    public int single(Sites sites, String file) {
        return single(sites, false, file);
    }

    public int single(Sites sites, boolean isPeriodic, String file) {
        if (isRange()) {
            throw new InputException("-k " + text + ": this command takes one order; only diagram takes a range");
        }
        return Math.max(first(), last(sites, isPeriodic, file));
    }
}
