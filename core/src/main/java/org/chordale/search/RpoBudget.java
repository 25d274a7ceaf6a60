package org.chordale.search;

import org.chordale.Diagram;
import org.chordale.TooLargeException;
import org.chordale.internal.facade.JobSupervisor;
import org.chordale.internal.query.PowerFunctions;
import org.chordale.internal.query.RpoTree;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;

/** A monitor that refuses an RPO tree once it needs more than a limit of bytes. */
record RpoBudget(BuildMonitor heap, long limit, String job) implements BuildMonitor {
    static final long DEFAULT_BYTES = 1L << 30;

    static RpoTree build(PowerFunctions functions, long seed, long limit, Workers workers, String job) {
        if (functions.width() - 1 > Diagram.MAX_DIMENSION) {
            throw new IllegalArgumentException(
                    job + " is beyond the limit of " + Diagram.MAX_DIMENSION + " dimensions");
        }
        RpoTree.Sizes sizes = RpoTree.Sizes.forDimension(functions.width() - 1);
        return JobSupervisor.run(
                job,
                (stage, fraction) -> {},
                heap -> new RpoTree(functions, sizes, seed, workers, new RpoBudget(heap, limit, job)));
    }

    @Override
    public void report(String stage, long done, long total) {
        heap.report(stage, done, total);
    }

    @Override
    public void reserve(long bytes, long longestArray) {
        if (bytes > limit) {
            throw new TooLargeException(
                    job + " needs more than its budget of " + JobSupervisor.size(limit), bytes, false);
        }
        heap.reserve(bytes, longestArray);
    }
}
