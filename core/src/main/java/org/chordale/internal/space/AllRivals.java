package org.chordale.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Neighborhood;

/** Every site is a rival, which suits a cell that is cut alone. */
final class AllRivals implements Rivals {
    @Override
    public void gather(int[] cell, Neighborhood hood) {
        hood.reset(IntStream.concat(
                        Arrays.stream(cell),
                        IntStream.range(0, hood.sites().size()).filter(site -> Arrays.binarySearch(cell, site) < 0))
                .toArray());
    }

    @Override
    public void addBeyond(int member, Neighborhood hood) {}

    @Override
    public int[] firstAt(double[] point, int order, boolean byRow, Neighborhood hood) {
        gather(new int[1], hood);
        return Members.nameOf(Members.rankedAt(point, 0, byRow, hood).subList(0, order), hood);
    }
}
