package org.chordale.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.polytope.LocalFrame;

/** Every site is a rival, which suits a cell that is cut alone. */
final class AllCandidates implements CandidateNeighbors {
    @Override
    public void gather(int[] cell, LocalFrame frame) {
        frame.reset(IntStream.concat(
                        Arrays.stream(cell),
                        IntStream.range(0, frame.sites().size()).filter(site -> Arrays.binarySearch(cell, site) < 0))
                .toArray());
    }

    @Override
    public void addBeyond(int member, LocalFrame frame) {}

    @Override
    public int[] firstAt(double[] point, int order, boolean byRow, LocalFrame frame) {
        gather(new int[1], frame);
        return CellNames.nameOf(CellNames.rankedAt(point, 0, byRow, frame).subList(0, order), frame);
    }
}
