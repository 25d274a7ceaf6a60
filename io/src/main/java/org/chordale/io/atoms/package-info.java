/**
 * Files of atoms: XYZ, LAMMPS, VASP, GRO, CIF, PDB and PQR. {@link org.chordale.io.atoms.AtomFormats} picks the reader,
 * which reads a trajectory one frame at a time and hands each frame's atoms to {@code AtomRows}.
 */
@NullMarked
package org.chordale.io.atoms;

import org.jspecify.annotations.NullMarked;
