package org.chordale.cli;

import java.io.IOException;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Tiling;
import org.chordale.io.read.InputException;
import org.chordale.io.read.SiteTable;
import org.chordale.io.write.CellTable;
import org.chordale.io.write.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale diagram}. */
@Command(
        name = "diagram",
        description = "The cells of a Voronoi or power diagram, as a table, a map, a picture or a mesh.",
        abbreviateSynopsis = true,
        footer = "%nExample: chordale diagram sites.csv -k 3 -o cells.svg -o cells.geojson")
final class DiagramCommand implements Callable<Integer> {
    /** The default threshold, which hides only what the rounding of decimal input does to an ideal lattice. */
    private static final double ROUNDING_SHARE = 1e-20;

    private final Console console;

    @Mixin
    OrderOptions orders = new OrderOptions();

    @Mixin
    SiteOptions input = new SiteOptions();

    @Mixin
    MetricOptions metric = new MetricOptions();

    @Mixin
    BoxOption domain = new BoxOption();

    @Option(
            names = "--faces",
            description = "In 3D, add each cell's surface, face areas, neighbor across each face, and Voronoi index.")
    boolean faces;

    @Option(
            names = "--face-threshold",
            paramLabel = "SHARE",
            description = "Leave faces up to this share of the surface out of the index, as in 0.01. Implies --faces.")
    @Nullable
    Double threshold;

    @Mixin
    RunOptions run = new RunOptions();

    DiagramCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (threshold != null && !(threshold >= 0 && threshold < 1)) {
            throw new InputException("--face-threshold " + threshold + " is out of range: it runs from 0 to below 1");
        }
        return new Pipeline(console, input, run)
                .run(
                        input.choice(metric, orders.order == 1 && !(run.summary && run.files.isEmpty())),
                        true,
                        this::diagram);
    }

    private String diagram(SiteTable table, OptionalInt frame, Outputs outputs, Reporter reporter) throws IOException {
        Diagram.Builder builder = orders.builder(table.sites(), input.name())
                .metric(metric.chosen())
                .threads(run.threads)
                .progress(reporter);
        Box box = domain.of(table);
        outputs.require(format -> format.holds(box.dimension()), "cells in " + box.dimension() + "D");
        OptionalDouble faceThreshold = faces || threshold != null
                ? OptionalDouble.of(threshold == null ? ROUNDING_SHARE : threshold)
                : OptionalDouble.empty();
        if (faceThreshold.isPresent() && box.dimension() != 3) {
            throw new InputException("--faces is for cells in 3D, but " + input.name() + " has " + table.reading());
        }
        boolean needsBox = !outputs.isEmpty() || box.isPeriodic();
        reporter.describe(input.name(), table, metric.describe() + (needsBox ? "; box " + BoxOption.spell(box) : ""));

        Tiling tiling = needsBox ? builder.build(box) : null;
        if (tiling != null && !outputs.isEmpty()) {
            CellTable cells = new CellTable(
                    tiling, new CellTable.Layout(frame, faceThreshold), table.attributes(), run.threads, reporter);
            outputs.write((format, out) -> format.write(cells, out));
            Surprises.of(cells.emptyRows(), box).forEach(reporter::note);
        }
        return run.summary ? Summary.of(tiling != null ? tiling.diagram() : builder.build()) : "";
    }
}
