package org.chordale.cli.voro;

import static org.chordale.io.text.InputException.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.chordale.Box;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;

/** Parses the command line of voro++: options, then six bounds and a file. Picocli has no such grammar. */
final class VoroArguments {
    static final String USAGE = """
            Usage: chordale voro [OPTIONS] XMIN XMAX YMIN YMAX ZMIN ZMAX FILE
            Reads lines of "id x y z" and writes FILE.vol, as voro++ does.
              -r                  Each line ends with a radius
              -p, -px, -py, -pz   The box repeats along all axes, or along one
              -o                  Keep the order of the input
              -g                  Also write the cells' edges for gnuplot, to FILE.gnu
              -yp, -yv, -y        Also write for POV-Ray: particles to FILE_p.pov, cells to FILE_v.pov, or both
              -v                  Print totals
              -c FORMAT           The line to write for each cell, with these codes:
                                  particle  %i id, %x %y %z %q position, %r radius
                                  vertices  %w count, %p %P places, %o orders, %m greatest squared distance
                                  edges     %g count, %E total length, %e perimeters of the faces
                                  faces     %s count, %F surface, %A table of orders, %a orders, %f areas,
                                            %t vertices, %l normals, %n neighbors
                                  volume    %v volume, %c %C centroid (a capital is not relative to the particle)
              -wp A B C D         A wall that keeps Ax + By + Cz < D
              -wb XMIN .. ZMAX    Six walls of a box
              -ws X Y Z R         A sphere
              -wc X Y Z A B C R   A cylinder along (A, B, C)
              -wo X Y Z A B C T   A cone from an apex along (A, B, C), of half-angle T
              --exact-faces       Also report faces and edges below voro++'s tolerance of 1e-11
              -l L, -m M, -n X Y Z  Accepted, and without effect
            """;

    private static final int TAIL = 7;

    final List<VoroWall> walls = new ArrayList<>();

    /** The options that tune the search grid of voro++, which has no counterpart here. */
    final List<String> gridOptions = new ArrayList<>();

    final Set<VoroOutput> outputs = EnumSet.of(VoroOutput.TABLE);
    final Box box;
    final String file;
    boolean radii;
    boolean ordered;
    boolean verbose;
    boolean exactFaces;
    private @Nullable String custom;
    private final boolean[] periodic = new boolean[3];

    VoroArguments(List<String> arguments) {
        if (arguments.size() < TAIL) {
            throw new InputException("voro needs six bounds and a file; see 'chordale voro -h'");
        }
        Queue<String> options = new ArrayDeque<>(arguments.subList(0, arguments.size() - TAIL));
        while (!options.isEmpty()) {
            parseOption(options.remove(), options);
        }
        double[] b =
                numbers("the box", 6, new ArrayDeque<>(arguments.subList(arguments.size() - TAIL, arguments.size())));
        try {
            box = Box.of(b[0], b[2], b[4], b[1], b[3], b[5]).withPeriodic(periodic);
        } catch (IllegalArgumentException e) {
            throw new InputException(e.getMessage() + "; the order is XMIN XMAX YMIN YMAX ZMIN ZMAX", e);
        }
        file = arguments.get(arguments.size() - 1);
    }

    String format() {
        return custom != null ? custom : radii ? "%i %q %v %r" : "%i %q %v";
    }

    private void parseOption(String option, Queue<String> rest) {
        switch (option) {
            case "-r" -> radii = true;
            case "-o" -> ordered = true;
            case "-g" -> outputs.add(VoroOutput.GNUPLOT);
            case "-yp" -> outputs.add(VoroOutput.POV_PARTICLES);
            case "-yv" -> outputs.add(VoroOutput.POV_CELLS);
            case "-y" -> outputs.addAll(List.of(VoroOutput.POV_PARTICLES, VoroOutput.POV_CELLS));
            case "-v" -> verbose = true;
            case "--exact-faces" -> exactFaces = true;
            case "-p" -> Arrays.fill(periodic, true);
            case "-px", "-py", "-pz" -> periodic[option.charAt(2) - 'x'] = true;
            case "-l", "-m", "-n" -> {
                numbers(option, option.equals("-n") ? 3 : 1, rest);
                gridOptions.add(option);
            }
            case "-c" -> {
                if (rest.isEmpty() || custom != null) {
                    throw new InputException("-c needs one format, before the bounds");
                }
                custom = rest.remove();
            }
            case "-wb" -> addBox(numbers(option, 6, rest));
            case "-wp", "-ws" -> addWall(option, numbers(option, 4, rest));
            case "-wc", "-wo" -> addWall(option, numbers(option, 7, rest));
            default -> throw new InputException(quote(option) + " is no option of voro; see 'chordale voro -h'");
        }
    }

    private void addBox(double[] bounds) {
        for (int side = 0; side < 6; side++) {
            double[] normal = new double[3];
            normal[side / 2] = side % 2 == 0 ? -1 : 1;
            walls.add(VoroWall.plane(normal, normal[side / 2] * bounds[side]));
        }
    }

    private void addWall(String option, double[] values) {
        double[] point = Arrays.copyOf(values, 3);
        double[] axis = values.length > 4 ? Arrays.copyOfRange(values, 3, 6) : new double[3];
        double last = values[values.length - 1];
        if (!option.equals("-ws")
                && Arrays.stream(option.equals("-wp") ? point : axis).allMatch(x -> x == 0)) {
            throw new InputException(option + " needs a direction that is not zero");
        }
        walls.add(
                switch (option) {
                    case "-wp" -> VoroWall.plane(point, last);
                    case "-wo" -> VoroWall.cone(point, axis, last);
                    default -> VoroWall.cylinder(point, axis, last);
                });
    }

    private static double[] numbers(String what, int count, Queue<String> rest) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            String text = rest.isEmpty() ? "" : rest.remove();
            values[i] = NumberParser.parse(text);
            if (!Double.isFinite(values[i])) {
                throw new InputException(what + " needs " + count + " numbers: " + NumberParser.whyInvalid(text));
            }
        }
        return values;
    }
}
