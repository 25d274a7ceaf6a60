package org.chordale.internal.space;

import java.util.Arrays;
import org.chordale.internal.periodic.PeriodLattice;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;

/** Ranks the images at a point far beyond the walls of a periodic box, where the triangulation does not hold. It looks at every site. */
final class BeyondWalls {
    private BeyondWalls() {}

    /** As {@link CandidateNeighbors#firstAt}, with the given sites in the name. */
    static int[] firstAt(
            StoredSites sites, LatticeCell box, PeriodLattice lattice, double[] point, int order, boolean byRow) {
        int dimension = sites.dimension();
        double[] least = new double[sites.size()];
        double[] most = new double[sites.size()];
        for (int site = 0; site < sites.size(); site++) {
            double[] place = Arrays.copyOfRange(sites.coordinates(), dimension * site, dimension * (site + 1));
            double squared = Double.POSITIVE_INFINITY;
            for (int[] shift : lattice.periodicShiftsAround(place, point, 1)) {
                squared = Math.min(squared, squaredDistance(box, place, shift, point));
            }
            // Far more than the roundings; it decides only which sites are ranked exactly.
            double room = 0x1p-20 * (squared + Math.abs(sites.weightGap(site, 0)));
            least[site] = squared - sites.weightGap(site, 0) - room;
            most[site] = squared - sites.weightGap(site, 0) + room;
        }
        Arrays.sort(most);
        double limit = order <= most.length ? most[order - 1] : Double.POSITIVE_INFINITY;
        LocalFrame frame = new LocalFrame(sites, 0, Ranking.NEAREST, box);
        int[] member = new int[dimension + 1];
        frame.reset(member);
        for (member[0] = 0; member[0] < sites.size(); member[0]++) {
            if (!(least[member[0]] > limit)) {
                double[] place =
                        Arrays.copyOfRange(sites.coordinates(), dimension * member[0], dimension * (member[0] + 1));
                // In a reduced basis, the k nearest images of a site are within this many steps of the nearest.
                for (int[] shift : lattice.periodicShiftsAround(place, point, 2 * order)) {
                    System.arraycopy(shift, 0, member, 1, dimension);
                    frame.add(member, 0);
                }
            }
        }
        return CellNames.nameOf(CellNames.rankedAt(point, 1, byRow, frame).subList(0, order), frame);
    }

    private static double squaredDistance(LatticeCell box, double[] place, int[] shift, double[] point) {
        double[] image = new double[place.length];
        box.shift(place, shift, 0, image);
        double squared = 0;
        for (int axis = 0; axis < image.length; axis++) {
            squared += (image[axis] - point[axis]) * (image[axis] - point[axis]);
        }
        return squared;
    }
}
