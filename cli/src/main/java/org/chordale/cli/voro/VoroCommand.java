package org.chordale.cli.voro;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chordale.Diagram;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.FileAccess;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.AtomicFile;
import org.chordale.io.layer.ChunkedOutput;
import org.chordale.io.text.InputException;
import org.chordale.io.text.ShortDecimals;
import org.chordale.io.voro.ParticleReader;
import org.chordale.io.voro.VoroCell;
import org.chordale.io.voro.VoroFormatter;
import picocli.CommandLine.Command;

/** {@code chordale voro}. It is listed with the other commands, but gets its arguments unparsed. */
@Command(name = "voro", description = "Takes the command line of voro++, and writes its files.")
public final class VoroCommand implements Subcommand {
    private static final int FIRST_WALL_ID = -7;

    private final String version;
    private final List<String> arguments;
    private int cells;
    private double volume;

    private record FormattedCells(List<byte[]> texts, int cells, double volume) {}

    public VoroCommand(String version, List<String> arguments) {
        this.version = version;
        this.arguments = arguments;
    }

    @Override
    public void run(Console console) throws IOException {
        if (arguments.size() == 1 && List.of("-h", "-hc", "--help", "--version").contains(arguments.get(0))) {
            console.print(
                    arguments.get(0).equals("--version")
                            ? version + ", in place of voro++ 0.4.6\n"
                            : VoroArguments.USAGE);
            return;
        }
        VoroArguments voro = new VoroArguments(arguments);
        VoroContainer container = read(voro);
        List<AtomicFile> files = new ArrayList<>();
        try (Reporter reporter = new Reporter(console, false)) {
            voro.outputs.forEach(output -> files.add(FileAccess.create(voro.file + output.suffix)));
            voro.gridOptions.forEach(
                    option -> reporter.note(option + " has no effect, since there is no grid to tune"));
            if (container.outside() > 0) {
                reporter.note("particles outside the box, which are left out: " + container.outside());
            }
            Tiling tiling =
                    Diagram.builder(container.sites()).progress(reporter).build(voro.box);
            ChunkedOutput.run(tiling, tiling.tiles(), tiles -> format(tiles, voro, container), (lines, done) -> {
                for (int i = 0; i < files.size(); i++) {
                    files.get(i).stream().write(lines.texts().get(i));
                }
                cells += lines.cells();
                volume += lines.volume();
                reporter.progress(done, container.ids().length);
            });
            for (AtomicFile file : files) {
                file.commit();
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(voro.file + ": " + e.getMessage(), e);
        } finally {
            for (AtomicFile file : files) {
                file.close();
            }
        }
        if (voro.verbose) {
            console.print(totals(voro, container));
        }
    }

    private static VoroContainer read(VoroArguments voro) throws IOException {
        double[] rows = FileAccess.read(voro.file, () -> {
            try (InputStream source = Files.newInputStream(FileAccess.path(voro.file))) {
                return ParticleReader.read(voro.file, source, voro.radii);
            }
        });
        return VoroContainer.of(rows, voro.radii, voro.box, voro.ordered);
    }

    private static FormattedCells format(List<Tile> tiles, VoroArguments voro, VoroContainer container) {
        List<VoroOutput> outputs = List.copyOf(voro.outputs);
        List<StringBuilder> texts =
                outputs.stream().map(output -> new StringBuilder(1 << 15)).toList();
        int[] wallIds = new int[voro.walls.size()];
        int count = 0;
        double sum = 0;
        for (Tile whole : tiles) {
            Tile tile = cutByWalls(whole, voro, container, wallIds);
            if (!tile.isEmpty()) {
                VoroCell cell = new VoroCell(tile, voro.exactFaces);
                for (int i = 0; i < outputs.size(); i++) {
                    outputs.get(i)
                            .write(
                                    new VoroFormatter(cell, container.sites(), container.ids(), wallIds, texts.get(i)),
                                    voro.format());
                }
                count++;
                sum += tile.measure();
            }
        }
        return new FormattedCells(
                texts.stream().map(text -> text.toString().getBytes(UTF_8)).toList(), count, sum);
    }

    /** Cuts a cell by each wall that applies to it, and stores the wall's id for each cut in {@code wallIds}. */
    private static Tile cutByWalls(Tile whole, VoroArguments voro, VoroContainer container, int[] wallIds) {
        Tile tile = whole;
        for (int wall = 0, cuts = 0; wall < wallIds.length && !tile.isEmpty(); wall++) {
            Optional<VoroWall.WallPlane> plane =
                    voro.walls.get(wall).planeFor(container.sites().point(tile.index()));
            if (plane.isPresent()) {
                tile = tile.cut(plane.get().normal(), plane.get().offset());
                wallIds[cuts++] = FIRST_WALL_ID - wall;
            }
        }
        return tile;
    }

    private String totals(VoroArguments voro, VoroContainer container) {
        StringBuilder text = new StringBuilder("Container geometry        :");
        for (int axis = 0; axis < 3; axis++) {
            ShortDecimals.append(voro.box.min(axis), text.append(" ["));
            ShortDecimals.append(voro.box.max(axis), text.append(':')).append(']');
        }
        text.append("\nFilename                  : ").append(voro.file);
        text.append("\nOutput string             : ").append(voro.format());
        text.append("\nTotal imported particles  : ").append(container.ids().length);
        text.append("\nTotal V. cells computed   : ").append(cells);
        ShortDecimals.append(voro.box.measure(), text.append("\nTotal container volume    : "));
        ShortDecimals.append(volume, text.append("\nTotal V. cell volume      : "));
        return text.append('\n').toString();
    }
}
