package org.chordale;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.subset.Bounds;
import org.chordale.internal.view.CellShapes;
import org.chordale.internal.view.LoneView;
import org.chordale.internal.view.PlaneView;
import org.chordale.internal.view.PolytopeShapes;
import org.jspecify.annotations.Nullable;

/**
 * The cell of one set of sites, from {@link Diagram.Builder#buildCell}, or the proof that they have none. A method
 * takes time in proportion to its result.
 */
public final class LoneCell {
    private final Diagram diagram;
    private final List<int[]> pairs;

    private LoneCell(Recipe recipe, int[] rows, @Nullable CellShapes shapes, int index, List<int[]> pairs) {
        this.diagram = new Diagram(recipe, rows.length, new LoneView(rows, shapes, index));
        this.pairs = pairs.stream().sorted(Arrays::compare).toList();
    }

    static LoneCell of(Recipe recipe, int[] members) {
        Sites sites = recipe.sites();
        boolean[] inside = Arguments.subset(members, sites);
        int[] rows = Arrays.stream(members).sorted().toArray();
        Arguments.count(rows.length, sites);
        if (sites.space() == Space.TWO_SIDED) {
            throw new IllegalArgumentException("a cell of the two-sided plane is not built alone; build its diagram");
        }
        if (!recipe.hasChordales()) {
            return pickedOut(recipe, rows);
        }
        StoredSites stored = recipe.storedSites();
        Bounds bounds = Bounds.of(stored, recipe.ranking(), inside);
        CellShapes shapes = bounds.isEmpty()
                ? null
                : sites.dimension() == 2
                        ? new PlaneView(
                                PlaneDiagram.ofOneCell(stored, recipe.ranking(), bounds.pairs()), recipe.workers())
                        : new PolytopeShapes(stored, recipe.ranking(), bounds.pairs());
        return new LoneCell(recipe, rows, shapes, 0, bounds.pairs());
    }

    private static LoneCell pickedOut(Recipe recipe, int[] rows) {
        Diagram whole = recipe.buildFor(rows);
        return whole.cells().stream()
                .filter(cell -> Arrays.equals(cell.sites(), rows) && !cell.isEmpty())
                .findFirst()
                .map(cell -> new LoneCell(
                        recipe,
                        rows,
                        whole.view,
                        cell.index(),
                        Arrays.stream(cell.neighbors())
                                .mapToObj(other -> whole.cell(other).sites())
                                .map(others -> new int[] {Edge.without(rows, others)[0], Edge.without(others, rows)[0]})
                                .toList()))
                .orElseGet(() -> new LoneCell(recipe, rows, null, 0, List.of()));
    }

    /** The cell, which may be empty. It has the number 0, and lists no neighbors; see {@link #swaps()}. */
    public Cell cell() {
        return diagram.cell(0);
    }

    /** For each facet, a site that leaves across it and one that enters; in rising order. */
    public List<int[]> swaps() {
        return cell().isEmpty() ? List.of() : pairs.stream().map(int[]::clone).toList();
    }

    /**
     * For an empty cell, up to d + 2 pairs of one of its sites and another, such that at no point does the first of
     * every pair rank strictly before the second. Nothing on the sphere, and for the multiplicative and the additive
     * metric.
     */
    public List<int[]> proof() {
        return cell().isEmpty() ? pairs.stream().map(int[]::clone).toList() : List.of();
    }

    /**
     * The cell's part in a box, as the one tile of a tiling, whose diagram knows of no other cell. There, what needs
     * the other cells, such as {@link Diagram#locate} and {@link Diagram#faceCount}, throws
     * {@link UnsupportedOperationException}.
     *
     * @throws IllegalArgumentException as {@link Diagram#clip(Box)} does
     */
    public Tiling clip(Box box) {
        return diagram.clip(box);
    }

    /**
     * The same, with a tolerance for curves.
     *
     * @throws IllegalArgumentException as {@link Diagram#clip(Box, double)} does
     */
    public Tiling clip(Box box, double tolerance) {
        return diagram.clip(box, tolerance);
    }
}
