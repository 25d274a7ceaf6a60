package org.chordale.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Atoms as simulations write them: in a periodic box at the origin, to eight decimals.
 *
 * @param rows for each atom x, y, z and a radius
 */
record AtomSample(double[] box, List<double[]> rows, boolean hasRadii) {
    private static final double[][] FCC = {{4.05, 4.05, 4.05}, {0, 0, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {0.5, 0.5, 0}};
    private static final double[][] BCC = {{3.165, 3.165, 3.165}, {0, 0, 0}, {0.5, 0.5, 0.5}};
    private static final double[][] HCP = {
        {3.21, 3.21 * Math.sqrt(3), 5.21}, {0, 0, 0}, {0.5, 0.5, 0}, {0, 2 / 3.0, 0.5}, {0.5, 1 / 6.0, 0.5}
    };
    private static final double[][] CUBIC = {{1, 1, 1}, {0, 0, 0}};

    enum AtomStructure {
        /** Face-centered cubic, with thermal noise of 0.1 Å. */
        HOT,
        FCC,
        BCC,
        HCP,
        /** A slab of ideal fcc, ten unit cells thick, in a box three times as high. */
        SLAB,
        HOT_SLAB,
        /** A spherical particle of hot fcc, in a box three times as wide. */
        BALL,
        /** A randomly perturbed cubic lattice, with radii from 0.2 to 0.6 of its spacing. */
        POLYDISPERSE,
        /** One grain of radius 10 in a perturbed cubic lattice of atoms with radii near 0.4. */
        GRAIN;

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Generates a structure with about the given number of atoms. */
    static AtomSample of(AtomStructure kind, int count) {
        return of(kind, count, count);
    }

    static AtomSample of(AtomStructure kind, int count, long seed) {
        Random random = new Random(seed);
        return switch (kind) {
            case FCC -> crystal(FCC, count, 0);
            case BCC -> crystal(BCC, count, 0);
            case HCP -> crystal(HCP, count, 0);
            case HOT -> crystal(FCC, count, 0).heated(random);
            case SLAB -> crystal(FCC, count, 10).inVacuum(2);
            case HOT_SLAB -> crystal(FCC, count, 10).inVacuum(2).heated(random);
            case BALL -> crystal(FCC, (int) (count * 6 / Math.PI), 0).ball().heated(random);
            case POLYDISPERSE -> crystal(CUBIC, count, 0).packed(0.2, 0.6, random);
            case GRAIN -> crystal(CUBIC, count, 0).packed(0.3, 0.45, random).aroundGrain(10);
        };
    }

    /**
     * Repeats a unit cell. The lattice's first row holds the cell's side lengths, and each further row an atom's
     * fractional coordinates. If {@code layers} is 0, the cell is repeated equally often along all axes.
     */
    private static AtomSample crystal(double[][] lattice, int count, int layers) {
        double cells = count / (lattice.length - 1.0);
        int side = (int) Math.round(layers == 0 ? Math.cbrt(cells) : Math.sqrt(cells / layers));
        int height = layers == 0 ? side : layers;
        List<double[]> rows = new ArrayList<>();
        for (int cell = 0; cell < side * side * height; cell++) {
            int[] corner = {cell / height / side, cell / height % side, cell % height};
            for (int atom = 1; atom < lattice.length; atom++) {
                double[] row = new double[4];
                for (int axis = 0; axis < 3; axis++) {
                    row[axis] = lattice[0][axis] * (corner[axis] + lattice[atom][axis] + 0.125);
                }
                rows.add(row);
            }
        }
        return new AtomSample(
                new double[] {side * lattice[0][0], side * lattice[0][1], height * lattice[0][2]}, rows, false);
    }

    private AtomSample heated(Random random) {
        rows.forEach(
                row -> move(row, random.nextGaussian() / 10, random.nextGaussian() / 10, random.nextGaussian() / 10));
        return this;
    }

    private void move(double[] row, double... step) {
        for (int axis = 0; axis < 3; axis++) {
            row[axis] = (row[axis] + step[axis] + box[axis]) % box[axis];
        }
    }

    private AtomSample inVacuum(int axis) {
        rows.forEach(row -> row[axis] += box[axis]);
        box[axis] *= 3;
        return this;
    }

    private double distanceToCenter(double[] row) {
        return Math.hypot(Math.hypot(row[0] - box[0] / 2, row[1] - box[1] / 2), row[2] - box[2] / 2);
    }

    private AtomSample ball() {
        rows.removeIf(row -> distanceToCenter(row) >= box[0] / 2);
        return inVacuum(0).inVacuum(1).inVacuum(2);
    }

    private AtomSample packed(double least, double most, Random random) {
        for (double[] row : rows) {
            move(row, random.doubles(3, -0.3, 0.3).toArray());
            row[3] = random.nextDouble(least, most);
        }
        return new AtomSample(box, rows, true);
    }

    private AtomSample aroundGrain(double radius) {
        rows.removeIf(row -> distanceToCenter(row) <= radius + 0.4);
        rows.add(0, new double[] {box[0] / 2, box[1] / 2, box[2] / 2, radius});
        return this;
    }

    private static String decimals(double value) {
        long units = Math.round(value * 1e8);
        return units / 100_000_000 + "."
                + Long.toString(100_000_000 + units % 100_000_000).substring(1);
    }

    /** The arguments of voro++ for these atoms, which end with their file. */
    List<String> forVoro() throws IOException {
        List<String> arguments = new ArrayList<>(hasRadii ? List.of("-r") : List.of());
        arguments.addAll(List.of("-p", "-c", "%i %v %s"));
        Arrays.stream(box).forEach(side -> arguments.addAll(List.of("0", decimals(side))));
        arguments.add(write("", true).toString());
        return arguments;
    }

    /** Writes extended XYZ. The tilted box adds the first edge to the others, which keeps the periodic images. */
    Path asXyz(boolean tilted) throws IOException {
        String tilt = tilted ? decimals(box[0]) : "0";
        return write(
                "%d\nLattice=\"%s 0 0 %s %s 0 %s 0 %s\" Properties=species:S:1:pos:R:3%s\n"
                        .formatted(
                                rows.size(),
                                decimals(box[0]),
                                tilt,
                                decimals(box[1]),
                                tilt,
                                decimals(box[2]),
                                hasRadii ? ":radius:R:1" : ""),
                false);
    }

    private Path write(String header, boolean numbered) throws IOException {
        Path file = ProcessJobs.write(Stream.empty());
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(header);
            for (int atom = 0; atom < rows.size(); atom++) {
                out.write(numbered ? Integer.toString(atom) : "X");
                for (int i = 0; i < (hasRadii ? 4 : 3); i++) {
                    out.write(" " + decimals(rows.get(atom)[i]));
                }
                out.write("\n");
            }
        }
        return file;
    }
}
