package org.chordale.cli.run;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Progress;
import org.chordale.cli.option.BoxOption;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.WriteListener;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.jspecify.annotations.Nullable;

/** Prints notes on standard error, and on a terminal a progress bar for long work, unless told to be quiet. */
public final class Reporter implements WriteListener, Progress, AutoCloseable {
    private static final int BAR_WIDTH = 76;
    private static final int STEPS = 1000;
    private static final int MAX_LISTED = 5;
    private static final long NANOS_BEFORE_BAR = 1_000_000_000;

    private final PrintWriter err;
    private final boolean quiet;
    private final boolean drawsBar;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;
    private String stage = "";
    private int frame;

    /** The notes that are said once, without their numbers, which differ from frame to frame. */
    private final Set<String> said = new HashSet<>();

    private @Nullable String closingNote;

    public Reporter(Console console, boolean quiet) {
        this.err = console.err();
        this.quiet = quiet;
        this.drawsBar = console.terminal() && !quiet;
    }

    void setFrame(int number) {
        frame = number;
    }

    /**
     * Says how the first frame was understood and what is new in a later one, and lists each frame's duplicate sites.
     */
    public void describe(String file, SiteTable table, String settings) {
        describeReading(file, table, settings);
        if (table.groups().isEmpty()) {
            noteDuplicates(table);
        }
    }

    /** The same for sites with values, whose duplicates are merged, and whose box is not used. */
    public void describeValues(String file, SiteTable table, String settings) {
        describeReading(file, table, settings);
        noteUnusedBox(table, false);
    }

    private void describeReading(String file, SiteTable table, String settings) {
        if (frame == 0) {
            note(file + ": " + Labels.count(table.sites()) + "; " + table.description() + "; space "
                    + Labels.name(table.sites().space())
                    + (table.crs() == null || table.crs().isSameAs(Crs.WGS84) ? "" : " in " + table.crs()) + settings);
            table.notes().forEach(text -> said.add(kindOf(text)));
            table.notes().forEach(this::note);
        }
        table.notes().forEach(this::noteOnce);
    }

    public void noteDuplicates(SiteTable table) {
        if (!quiet) {
            noteSites(
                    "duplicate sites, which lose every tie to the earlier row",
                    IntStream.of(table.rows().of(table.sites().duplicates()))
                            .boxed()
                            .toList());
        }
    }

    public void noteOverlaps(Diagram diagram, SiteTable table) {
        noteSites(
                "sites that overlap others, and lose that part to the earlier row or to the polygon around it",
                IntStream.of(table.rows().of(diagram.overlappedSites())).boxed().toList());
    }

    /** Warns of weights that are too small to matter. */
    public void checkWeights(SiteTable table, Metric metric) {
        if (frame == 0 && !quiet) {
            WeightScale.warning(table.sites(), metric).ifPresent(this::note);
        }
    }

    /** Notes how many sites have some property, and lists the first few. It says nothing if there are none. */
    public void noteSites(String what, List<Integer> rows) {
        if (!rows.isEmpty()) {
            String first = rows.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
            note(what + ": " + rows.size() + (rows.size() == 1 ? " (site " : " (sites ") + first
                    + (rows.size() > MAX_LISTED ? ", ...)" : ")"));
        }
    }

    /** The same for a command that has no domain. It adds a note if the file's box is ignored. */
    public void describeWithoutBox(String file, SiteTable table, String settings) {
        describe(file, table, settings);
        noteUnusedBox(table, false);
    }

    private void noteUnusedBox(SiteTable table, boolean takesPeriods) {
        Box box = table.box();
        if (box == null && table.atoms() != null && table.atoms().unitCell() != null) {
            note("the file's unit cell is not used: the atoms count as they are listed");
        } else if (box != null) {
            note(
                    box.isPeriodic()
                            ? "the file's periodic box is not used: the sites count as they stand, without their images"
                                    + (takesPeriods ? "; --periodic adds those" : "")
                            : "the file's box is not used");
        }
    }

    /** The same for a command that follows the periods of a box if it is asked to. */
    public void describeWithPeriods(String file, SiteTable table, String settings, BoxOption option) {
        Box periods = option.periods(table);
        if (periods == null) {
            describe(file, table, settings);
            noteUnusedBox(table, true);
            if (option.periodic != null) {
                note("--periodic has no effect with none, which is the default here");
            }
        } else {
            describe(file, table, settings + "; box " + BoxOption.describe(periods));
            option.explain(table, this::note);
        }
    }

    @Override
    public void noteOnce(String text) {
        if (said.add(kindOf(text))) {
            note(text);
        }
    }

    private static String kindOf(String text) {
        return text.replaceAll("(?<= )[0-9]+\\b", "");
    }

    /** Sets the note that sums up all frames. It replaces the one before, and is printed once the work is done. */
    public void noteAtEnd(String text) {
        closingNote = text;
    }

    void finish() {
        frame = 0;
        if (closingNote != null) {
            note(closingNote);
        }
    }

    @Override
    public void note(String text) {
        if (!quiet) {
            close();
            err.println("chordale: " + (frame > 0 ? "frame " + frame + ": " : "") + text);
        }
    }

    @Override
    public void progress(int rows, int total) {
        update("writing", (double) rows / total);
        if (rows == total) {
            close();
        }
    }

    @Override
    public void update(String current, double fraction) {
        if (!drawsBar || System.nanoTime() - started < NANOS_BEFORE_BAR) {
            return;
        }
        if (bar == null || !current.equals(stage)) {
            close();
            stage = current;
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH))
                    .build();
        }
        bar.stepTo((long) (fraction * STEPS));
    }

    private void draw(String line) {
        err.print("\r" + line + "\r");
        err.flush();
    }

    /** Erases the bar. */
    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(BAR_WIDTH));
        }
    }
}
