package org.chordale.io.sites;

import java.util.OptionalLong;
import org.chordale.Box;
import org.jspecify.annotations.Nullable;

/**
 * What a file of atoms says about a frame, beyond its table.
 *
 * @param rounding the length that the last digit of a coordinate stands for
 * @param timestep the simulation's own count
 * @param unitCell a crystal's cell that the file names, but which the listed atoms need not fill
 * @param spaceGroup that of the unit cell, or empty if it has no symmetry
 * @param waters how many molecules of water are among the sites
 * @param waterResidue the name of their residue
 */
public record AtomFrame(
        double rounding,
        OptionalLong timestep,
        @Nullable Box unitCell,
        String spaceGroup,
        int waters,
        String waterResidue) {}
