/**
 * Files of atoms: XYZ, LAMMPS dumps and PDB. Each reader is a {@link org.chordale.io.sites.FrameReader}, and reads a
 * trajectory one frame at a time.
 */
@NullMarked
package org.chordale.io.atoms;

import org.jspecify.annotations.NullMarked;
