package org.chordale.cli.option;

import static org.chordale.io.text.InputException.quote;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.chordale.Space;
import org.chordale.io.cells.FaceFilter;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options on the faces of cells: whether they are listed, and which are too small to count. */
public final class FaceOptions {
    @Option(
            names = "--faces",
            description =
                    "Add each cell's surface, face areas, neighbor across each face, and Voronoi index; in 2D, edge lengths and the number of sides. The summary gets a histogram.")
    private boolean faces;

    @Option(
            names = "--min-face",
            paramLabel = "AREA",
            description =
                    "Faces up to this area, or as in 1%% this share of the cell's surface, count neither as neighbors nor in --faces.")
    private @Nullable String minFace;

    @Option(
            names = "--min-edge",
            paramLabel = "LENGTH",
            description =
                    "The same for edges; a share is one of the cell's size. With both at 0, a file of atoms keeps the faces that come from its rounding.")
    private @Nullable String minEdge;

    @Option(
            names = "--face-threshold",
            paramLabel = "SHARE",
            description =
                    "One limit for both the faces and the edges of the index. Prefer --min-face and --min-edge. Implies --faces.")
    private @Nullable Double threshold;

    public boolean listsFaces() {
        return faces || threshold != null;
    }

    /** The names of the options that were given. */
    public List<String> given() {
        return Stream.of(
                        faces ? "--faces" : "",
                        threshold != null ? "--face-threshold" : "",
                        minFace != null ? "--min-face" : "",
                        minEdge != null ? "--min-edge" : "")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Checks the options' values, so it can fail before the sites are read. */
    public FaceFilter filter() {
        if (threshold != null && !(threshold >= 0 && threshold < 1)) {
            throw new InputException("--face-threshold " + threshold + " is out of range: it runs from 0 to below 1");
        }
        if (threshold != null && (minFace != null || minEdge != null)) {
            throw new InputException("--face-threshold sets both limits; drop it, or drop --min-face and --min-edge");
        }
        return new FaceFilter(
                limit("--min-face", minFace),
                limit("--min-edge", minEdge),
                threshold == null ? OptionalDouble.empty() : OptionalDouble.of(threshold),
                0);
    }

    private static FaceFilter.@Nullable SizeLimit limit(String option, @Nullable String text) {
        if (text == null) {
            return null;
        }
        boolean isShare = text.endsWith("%");
        double value = NumberParser.parse(isShare ? text.substring(0, text.length() - 1) : text);
        if (!(value >= 0 && value < (isShare ? 100 : Double.POSITIVE_INFINITY))) {
            throw new InputException(
                    option + " " + quote(text) + " is out of range: give a size of 0 or more, or a share below 100%");
        }
        return new FaceFilter.SizeLimit(isShare ? value / 100 : value, isShare);
    }

    /** Refuses the options for cells that have no flat faces. */
    public void require(SiteTable table, MetricOptions metric, String file) {
        String option = given().stream().findFirst().orElse(null);
        if (option == null) {
            return;
        }
        int dimension = table.sites().dimension();
        if (metric.isCurved()) {
            throw new InputException(option + " is for flat faces, which --metric " + metric.metric + " does not give");
        }
        if (table.sites().space() != Space.PLANE || dimension < 2 || dimension > 3) {
            throw new InputException(
                    option + " is for cells of the plane or of 3D, but " + file + " has " + table.sites());
        }
        if (threshold != null && dimension == 2) {
            throw new InputException("--face-threshold is for cells in 3D; in the plane, give --faces and --min-edge");
        }
    }
}
