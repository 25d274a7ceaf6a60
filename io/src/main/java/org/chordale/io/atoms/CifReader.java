package org.chordale.io.atoms;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;

/**
 * Reads CIF. Each data block that has atoms is a frame: a crystal, whose unit cell is filled by its symmetry operations.
 * A block of mmCIF is a molecule instead, which is read as a PDB file is, with a frame for each model.
 */
final class CifReader implements FrameReader {
    private static final Pattern BLOCK = Pattern.compile("(?im)^[ \\t]*+data_\\S*+[ \\t]*+$");
    private static final Pattern TAG = Pattern.compile("(?m)^[ \\t]*+_[a-z]++[._]\\S");
    private static final Pattern CELL = Pattern.compile("(?m)^[ \\t]*+_cell[._]length_a\\s");

    private final LineReader lines;
    private final CifTokens tokens;
    private final ColumnChoice choice;
    private FrameReader models = () -> null;

    CifReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.tokens = new CifTokens(lines);
        this.choice = choice;
    }

    static boolean recognizes(String start) {
        return start.contains("_")
                && ((BLOCK.matcher(start).find() && TAG.matcher(start).find())
                        || CELL.matcher(start).find());
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        SiteTable frame = models.next();
        for (CifBlock block; frame == null && (block = CifBlock.read(tokens)) != null; ) {
            boolean hasLengths = !block.column("_atom_site_cartn_x").isEmpty();
            if (hasLengths
                    && !block.column("_atom_site_label_comp_id", "_atom_site_auth_comp_id")
                            .isEmpty()) {
                models = new MmcifModels(block, lines, choice);
                frame = models.next();
            } else if (hasLengths || !block.column("_atom_site_fract_x").isEmpty()) {
                frame = crystal(block);
            }
        }
        return frame;
    }

    private SiteTable crystal(CifBlock block) {
        double[] parameters = block.cellParameters();
        boolean areFractions = !block.column("_atom_site_fract_x").isEmpty();
        if (areFractions && parameters.length == 0) {
            throw new InputException(
                    lines.file + ": the atoms are in fractions of a cell, but _cell_length_a is missing");
        }
        AtomRows rows = new AtomRows(lines, List.of("species", "label", "occupancy", "x", "y", "z"), choice);
        SimulationCell cell = parameters.length == 0 ? null : SimulationCell.ofParameters(lines.file, parameters);
        UnitCellAtoms filled = cell == null ? null : new UnitCellAtoms(cell, operations(block));
        List<List<String>> coordinates = AtomRows.AXES.stream()
                .map(axis -> block.column((areFractions ? "_atom_site_fract_" : "_atom_site_cartn_") + axis))
                .toList();
        ElementSymbols elements = new ElementSymbols(at(block.column("_chemical_formula_sum"), 0));
        int[] atomLines = block.linesOfAtoms();
        int listed = atomLines.length;
        for (int atom = 0; atom < listed; atom++) {
            double[] values = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                values[axis] =
                        rows.coordinate(CifBlock.withoutUncertainty(at(coordinates.get(axis), atom)), areFractions);
            }
            if (at(block.column("_atom_site_calc_flag"), atom).equals("dum")) {
                continue;
            }
            if (Double.isNaN(values[0] + values[1] + values[2])) {
                rows.addInvalid(
                        atomLines[atom],
                        List.of(),
                        "the atom " + quote(fields(block, atom, elements).get(1)) + " lacks a coordinate");
            } else if (cell == null || filled == null) {
                rows.add(atomLines[atom], fields(block, atom, elements), values);
            } else {
                filled.add(atom, areFractions ? values : fractionsOf(values, cell), occupancy(block, atom));
            }
        }
        if (cell != null && filled != null) {
            filled.atoms()
                    .forEach(atom -> rows.add(
                            atomLines[atom.listed()],
                            fields(block, atom.listed(), elements),
                            cell.cartesian(atom.fractions())));
            describe(filled, listed, rows);
            DecimalPrecision lengths = new DecimalPrecision();
            Stream.of("a", "b", "c")
                    .forEach(edge -> lengths.add(CifBlock.withoutUncertainty(block.value("_cell_length_" + edge))));
            rows.roundCell(lengths, 1, filled.atoms().size());
        }
        elements.warning().ifPresent(rows::note);
        return rows.build(cell);
    }

    private static void describe(UnitCellAtoms filled, int listed, AtomRows rows) {
        if (filled.atoms().size() > listed) {
            rows.note("the symmetry operations fill the cell with "
                    + filled.atoms().size() + " atoms, from the " + listed + " that are listed");
        }
        if (filled.shared() > 0) {
            rows.note(
                    "atoms left out because one with at least their occupancy has the same place: " + filled.shared());
        }
        long partial =
                filled.atoms().stream().filter(atom -> atom.occupancy() < 1).count();
        if (partial > 0) {
            rows.note("warning: sites that are only partly occupied, but count as whole atoms: " + partial
                    + "; --where 'occupancy>=0.5' leaves out the rarer ones");
        }
    }

    /** The value of a row, or an empty text if the block lacks the column. */
    static String at(List<String> column, int row) {
        return row < column.size() ? column.get(row) : "";
    }

    private static double occupancy(CifBlock block, int atom) {
        double value = NumberParser.parse(CifBlock.withoutUncertainty(at(block.column("_atom_site_occupancy"), atom)));
        return Double.isFinite(value) ? value : 1;
    }

    /** The species is the element at the start of the type, such as Fe3+, or else of the label, such as O2a. */
    private static List<String> fields(CifBlock block, int atom, ElementSymbols elements) {
        String label = at(block.column("_atom_site_label", "_atom_site_id"), atom);
        String type = at(block.column("_atom_site_type_symbol"), atom);
        String species = type.isEmpty() ? elements.of(label) : type.replaceFirst("^([A-Za-z]+).*", "$1");
        return Arrays.asList(species, label, Decimals.of(occupancy(block, atom)), "", "", "");
    }

    private static double[] fractionsOf(double[] point, SimulationCell cell) {
        double[][] e = cell.edges();
        double c = point[2] / e[2][2];
        double b = (point[1] - c * e[2][1]) / e[1][1];
        return new double[] {(point[0] - b * e[1][0] - c * e[2][0]) / e[0][0], b, c};
    }

    private List<SymmetryOperation> operations(CifBlock block) {
        List<String> listed = block.column("_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz");
        if (!block.column("_space_group_symop_magn_operation_xyz", "_space_group_symop_ssg_operation_algebraic")
                        .isEmpty()
                && listed.isEmpty()) {
            throw new InputException(lines.file + ": this is a magnetic or modulated CIF, whose symmetry is not read;"
                    + " save the structure in P 1");
        }
        if (listed.isEmpty() && !block.spaceGroup().matches("(?i)P ?1|1|")) {
            throw new InputException(lines.file + ": this CIF names the space group " + quote(block.spaceGroup())
                    + ", but does not list its symmetry operations; save it with those, or in P 1");
        }
        return listed.isEmpty()
                ? List.of(SymmetryOperation.IDENTITY)
                : listed.stream()
                        .map(text -> SymmetryOperation.parse(text)
                                .orElseThrow(() -> new InputException(lines.file + ": " + quote(text)
                                        + " is no symmetry operation, such as '-y, x-y, z+1/2' in quotes")))
                        .toList();
    }
}
