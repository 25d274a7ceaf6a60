package org.chordale.io.atoms;

import java.util.List;
import java.util.Locale;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** The models of one block of mmCIF. Chains and residues are named as the authors did, which is how PDB has them. */
final class MmcifModels implements FrameReader {
    private final CifBlock block;
    private final LineReader lines;
    private final ColumnChoice choice;
    private final int[] atomLines;
    private int next;

    MmcifModels(CifBlock block, LineReader lines, ColumnChoice choice) {
        this.block = block;
        this.lines = lines;
        this.choice = choice;
        this.atomLines = block.linesOfAtoms();
    }

    @Override
    public @Nullable SiteTable next() {
        if (next == atomLines.length) {
            return null;
        }
        MoleculeRows model = new MoleculeRows(lines, false, choice);
        String number = value("pdbx_pdb_model_num");
        for (; next < atomLines.length && value("pdbx_pdb_model_num").equals(number); next++) {
            if (!model.skipsLocation(value("label_alt_id"))) {
                model.add(
                        atomLines[next],
                        new MoleculeRows.AtomLabel(
                                value("id"),
                                byAuthors("atom_id"),
                                byAuthors("comp_id"),
                                byAuthors("asym_id"),
                                byAuthors("seq_id") + value("pdbx_pdb_ins_code"),
                                value("type_symbol").toUpperCase(Locale.ROOT)),
                        List.of(value("cartn_x"), value("cartn_y"), value("cartn_z")));
            }
        }
        double[] parameters = block.cellParameters();
        return model.build(
                parameters.length == 0 ? null : MoleculeRows.unitCell(lines.file, parameters), block.spaceGroup());
    }

    private String value(String name) {
        return CifReader.at(block.column("_atom_site_" + name), next);
    }

    private String byAuthors(String name) {
        String own = value("auth_" + name);
        return own.isEmpty() ? value("label_" + name) : own;
    }
}
