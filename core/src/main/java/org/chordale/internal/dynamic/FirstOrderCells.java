package org.chordale.internal.dynamic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntArrays;

/** The cells of order 1, in the plane or in 3D. Each is dual to the star of its site. */
record FirstOrderCells(DynamicTriangulation triangulation) implements LocalCells {
    @Override
    public List<int[]> cellsOf(int slot) {
        return triangulation.isVisible(slot) ? cells(IntStream.of(slot)) : List.of();
    }

    /**
     * A facet of the triangulation is dual to an edge of the diagram, which has no length if the two simplices tie. Two
     * cells share a facet with extent if one edge of it has length in the plane, and if three have in 3D.
     */
    @Override
    public List<int[]> neighborsOf(int[] slots) {
        int slot = slots[0];
        if (!triangulation.isVisible(slot)) {
            return List.of();
        }
        int dimension = triangulation.sites().dimension;
        SimplexStore simplices = triangulation.simplices();
        SimplexSearch star = triangulation.star(slot);
        star.probe.moveTo(slot);
        Map<Integer, Integer> edgeCounts = new HashMap<>();
        for (int outer : star.boundary.toArray()) {
            int[] rows = IntArrays.of(4, i -> i < dimension ? simplices.facetCorner(outer, i) : 0);
            for (int corner = 0; corner <= dimension; corner++) {
                int facet = SimplexStore.facet(SimplexStore.simplexOf(outer), corner);
                if (facet != outer && facet < simplices.twin(facet)) {
                    rows[dimension] = simplices.apex(simplices.twin(facet));
                    int hasLength = Math.abs(star.probe.power(rows[0], rows[1], rows[2], rows[3]));
                    for (int i = 0; i < dimension; i++) {
                        edgeCounts.merge(simplices.facetCorner(facet, i), hasLength, Integer::sum);
                    }
                }
            }
        }
        return cells(edgeCounts.entrySet().stream()
                .filter(count -> count.getValue() >= (dimension == 2 ? 1 : 3))
                .mapToInt(Map.Entry::getKey)
                .filter(other -> other != slot && !triangulation.sites().isFar(other)));
    }

    @Override
    public CellChange changeBy(int slot) {
        return new CellChange(
                cellsOf(slot), cells(Arrays.stream(triangulation.swallowed())), neighborsOf(new int[] {slot}));
    }

    private List<int[]> cells(IntStream slots) {
        return slots.mapToObj(slot -> new int[] {triangulation.sites().id(slot)})
                .toList();
    }
}
