package org.chordale.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/** A piece of work to time, with the seconds that each of its runs took. */
final class TimedJob {
    private final DoubleSupplier run;
    private final List<Double> seconds = new ArrayList<>();

    TimedJob(DoubleSupplier run) {
        this.run = run;
    }

    static TimedJob chordale(Diagram.Builder builder) {
        return inThisProcess(() -> builder.build().cellCount());
    }

    /** With the Hilbert sort that Tinfour recommends for unordered input. */
    static TimedJob tinfour(Sites sites) {
        return new TimedJob(() -> {
            List<Vertex> vertices = new ArrayList<>();
            for (int i = 0; i < sites.size(); i++) {
                vertices.add(new Vertex(sites.coordinate(i, 0), sites.coordinate(i, 1), 0, i));
            }
            return time(() -> {
                new HilbertSort().sort(vertices);
                IncrementalTin tin = new IncrementalTin(1 / Math.sqrt(sites.size()));
                tin.add(vertices, null);
                return tin.getMaximumEdgeAllocationIndex();
            });
        });
    }

    static TimedJob jts(Sites sites) {
        List<Coordinate> points = new ArrayList<>();
        for (int i = 0; i < sites.size(); i++) {
            points.add(new Coordinate(sites.coordinate(i, 0), sites.coordinate(i, 1)));
        }
        return inThisProcess(() -> {
            VoronoiDiagramBuilder builder = new VoronoiDiagramBuilder();
            builder.setSites(points);
            return builder.getDiagram(new GeometryFactory()).getNumGeometries();
        });
    }

    static TimedJob inThisProcess(LongSupplier work) {
        return new TimedJob(() -> time(work));
    }

    /** The work returns the size of its result, which proves that there is one. */
    static double time(LongSupplier work) {
        System.gc();
        long start = System.nanoTime();
        long size = work.getAsLong();
        double taken = (System.nanoTime() - start) * 1e-9;
        if (size <= 0) {
            throw new IllegalStateException("a job built nothing");
        }
        return taken;
    }

    /** Runs the jobs in turn, round after round, so that changes in the machine's speed affect all alike. */
    static void interleave(List<TimedJob> jobs, int warmUps, int rounds) {
        for (int round = -warmUps; round < rounds; round++) {
            for (TimedJob job : jobs) {
                double taken = job.run.getAsDouble();
                if (round >= 0) {
                    job.seconds.add(taken);
                }
            }
        }
    }

    double median() {
        return seconds.stream().sorted().toList().get(seconds.size() / 2);
    }
}
