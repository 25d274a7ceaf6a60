package org.chordale.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.chordale.io.write.CellTable;
import org.jspecify.annotations.Nullable;

/** Notes on standard error, unless the user asked for quiet, and on a terminal a bar for work that takes a while. */
final class Reporter implements CellTable.Listener, AutoCloseable {
    private static final int BAR_WIDTH = 76;
    private static final long NANOS_BEFORE_BAR = 1_000_000_000;

    private final PrintWriter err;
    private final boolean quiet;
    private final boolean drawsBar;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;

    Reporter(Console console, boolean quiet) {
        this.err = console.err();
        this.quiet = quiet;
        this.drawsBar = console.terminal() && !quiet;
    }

    @Override
    public void note(String text) {
        if (!quiet) {
            close();
            err.println("chordale: " + text);
        }
    }

    @Override
    public void progress(int rows, int total) {
        if (rows == total) {
            close();
        } else if (bar != null) {
            bar.stepTo(rows);
        } else if (drawsBar && System.nanoTime() - started > NANOS_BEFORE_BAR) {
            bar = new ProgressBarBuilder()
                    .setTaskName("writing")
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH))
                    .build();
        }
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
