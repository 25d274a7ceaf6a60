package org.chordale.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Sites;

/** Jobs that are programs of their own, and the files that they read. */
final class ProcessJobs {
    private static final Pattern QHULL_TIME =
            Pattern.compile("CPU seconds to compute hull \\(after input\\):\\s*(\\S+)");

    private ProcessJobs() {}

    /** Particles in the unit cube, with radii up to half their mean spacing. */
    static Path particles(Sites sites) throws IOException {
        Random random = new Random(sites.size());
        double most = 0.5 / Math.cbrt(sites.size());
        Path file = write(IntStream.range(0, sites.size())
                .mapToObj(i -> i + " " + spaced(sites.point(i)) + " " + most * random.nextDouble()));
        Path.of(file + ".vol").toFile().deleteOnExit();
        return file;
    }

    /** The whole command, from its start to its last byte written. */
    static TimedJob voro(Path particles, String... program) {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(List.of("-r", "0", "1", "0", "1", "0", "1", particles.toString()));
        return command(Path.of(particles + ".vol"), command);
    }

    /** One of our commands, which writes its table to a file unless it is asked for a summary. */
    static TimedJob chordale(Path launcher, Path table, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        if (command.contains("--summary")) {
            return TimedJob.inThisProcess(() -> run(new ProcessBuilder(command)).length());
        }
        command.addAll(List.of("--format", "csv", "-o", table.toString()));
        return command(table, command);
    }

    static TimedJob command(Path output, List<String> command) {
        return TimedJob.inThisProcess(() -> {
            run(new ProcessBuilder(command));
            return output.toFile().length();
        });
    }

    /** Several commands, one after another. */
    static TimedJob inTurn(List<List<String>> commands) {
        return TimedJob.inThisProcess(() -> {
            commands.forEach(command -> run(new ProcessBuilder(command)));
            return commands.size();
        });
    }

    /** Qhull's own figure for its Delaunay triangulation, which leaves out reading and writing. */
    static TimedJob qhull(Sites sites) throws IOException {
        Path file = write(Stream.concat(
                Stream.of(sites.dimension() + " " + sites.size()),
                IntStream.range(0, sites.size()).mapToObj(i -> spaced(sites.point(i)))));
        return new TimedJob(() -> {
            Matcher time =
                    QHULL_TIME.matcher(run(new ProcessBuilder("qdelaunay", "Qt", "s").redirectInput(file.toFile())));
            if (!time.find()) {
                throw new IllegalStateException("Qhull gave no time");
            }
            return Double.parseDouble(time.group(1));
        });
    }

    private static String spaced(double[] point) {
        return Arrays.stream(point).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    static Path write(Stream<String> lines) throws IOException {
        Path file = Files.createTempFile("chordale-bench", ".txt");
        file.toFile().deleteOnExit();
        return Files.write(file, lines.toList());
    }

    private static String run(ProcessBuilder builder) {
        try {
            Process process = builder.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(builder.command() + " failed: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
