package org.chordale.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Filter;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.polytope.Measurer;
import org.chordale.internal.polytope.PairFinder;
import org.chordale.internal.polytope.Polyhedron;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.Rim;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.polytope.SolidCell;
import org.chordale.internal.polytope.SolidFaces;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one cell from the chordales of its sites and their rivals: in 3D first as a {@link SolidCell}, and where that
 * will not do, exactly. Borders name members of {@link #hood}, until the next cell. One thread's scratch space.
 */
final class CellMaker {
    private static final double[] UNBOUNDED = {};

    /** Among more rivals than this, most that cut the cell are cut away again, so it pays to look for the best. */
    private static final int MOST_TRIED_IN_TURN = 100;

    private static final int MOST_QUICK_RIVALS = 2000;

    final Neighborhood hood;
    final Rivals rivals;
    private final int order;
    private final boolean hasHiddenTies;
    private final @Nullable Solid solid;
    private boolean mayTie;

    private record Solid(SolidCell cell, PairFinder pairs, SolidFaces faces) {}

    /** {@code hasHiddenTies} says that a site which is no rival may yet tie along a whole facet. */
    CellMaker(Neighborhood hood, Rivals rivals, int order, boolean hasHiddenTies, boolean tuned) {
        this.hood = hood;
        this.rivals = rivals;
        this.order = order;
        this.hasHiddenTies = hasHiddenTies;
        SolidCell cell = tuned && hood.dimension == 3 ? new SolidCell(hood) : null;
        this.solid = cell == null ? null : new Solid(cell, new PairFinder(cell), new SolidFaces(cell));
    }

    /** What the cell's facets lie on, or null if it is empty. */
    @Nullable
    List<Border> borders(int[] cell, Domain domain) {
        rivals.gather(cell, hood);
        if (solid != null && (cutQuickly(solid, cell, domain) || isOpenAndComplete(solid, domain))) {
            return solid.cell().isEmpty() ? null : solid.faces().borders();
        }
        Polytope polytope = cutExactly(cell, domain);
        return polytope.isEmpty() ? null : new Faces(polytope).borders();
    }

    /** Whether an unbounded cell has shown all its facets inside the frame. */
    private boolean isOpenAndComplete(Solid tools, Domain domain) {
        return domain.box() == null
                && domain.walls().isEmpty()
                && rivals.isComplete()
                && hood.count() > order
                && tools.pairs().endsInRays(order);
    }

    /** For a cell that is bounded in the domain. */
    Shape shape(int[] cell, Domain domain) {
        rivals.gather(cell, hood);
        if (solid == null || !cutQuickly(solid, cell, domain)) {
            return Measurer.shapeOf(cutExactly(cell, domain));
        }
        Shape shape = solid.faces().shape();
        if (shape != null) {
            return shape;
        }
        // Too thin to measure in doubles, but its facets are known.
        Polytope polytope = new Polytope(hood, domain.box());
        solid.faces().borders().stream()
                .filter(Border::isChordale)
                .forEach(b -> polytope.cut(hood.chordale(b.inner(), b.outer())));
        furtherWalls(domain).forEach(polytope::cut);
        return Measurer.shapeOf(polytope);
    }

    /**
     * In 3D, the wanted facets of a cell that doubles could cut, and those where it still touches the frame; else null. A chordale is
     * wanted if the site across it is, or if that is not certain.
     */
    @Nullable
    List<Rim> quickRims(int[] cell, Domain domain, IntPredicate wanted) {
        rivals.gather(cell, hood);
        if (solid == null || hood.count() > MOST_QUICK_RIVALS) {
            return null;
        }
        cutQuickly(solid, cell, domain);
        return solid.cell().isInDoubt()
                ? null
                : solid.faces()
                        .rims(
                                number -> hood.wall(domain.walls().get(number - 2 * hood.dimension), number),
                                member -> mayTie || wanted.test(hood.site(member)));
    }

    /** The same for any cell in 3D without a box. */
    List<Rim> rims(int[] cell, Domain domain, IntPredicate wanted) {
        rivals.gather(cell, hood);
        Polyhedron polyhedron = new Polyhedron(
                hood,
                furtherWalls(domain),
                IntStream.range(0, order * (hood.count() - order))
                        .mapToObj(pair -> hood.chordale(pair % order, order + pair / order))
                        .toList());
        mayTie = hasHiddenTies || polyhedron.hasCoincidentCuts();
        return polyhedron.rims(member -> mayTie || wanted.test(hood.site(member)));
    }

    Polytope polytope(int[] cell, Domain domain) {
        rivals.gather(cell, hood);
        return cutExactly(cell, domain);
    }

    private boolean cutQuickly(Solid tools, int[] cell, Domain domain) {
        SolidCell quick = tools.cell();
        mayTie = hasHiddenTies;
        do {
            quick.reset();
            boolean tryAll = order == 1 && hood.count() <= MOST_TRIED_IN_TURN;
            if (!tryAll && hood.count() > order) {
                tools.pairs().cutAll(order);
            }
            for (int rival = 1; tryAll && rival < hood.count(); rival++) {
                quick.cut(0, rival);
            }
            Frame box = domain.box();
            double reach = quick.reach();
            for (int wall = 0; box != null && wall < 6; wall++) {
                if (!box.isPeriodic(wall / 2) && !hood.isClearOf(box.wall(wall), reach)) {
                    quick.cut(hood.wall(box.wall(wall), wall));
                }
            }
            furtherWalls(domain).forEach(quick::cut);
            if (quick.isInDoubt() || (!quick.isBounded() && rivals.isComplete())) {
                return false;
            }
        } while (!rivals.isComplete()
                && !quick.isEmpty()
                && rivals.widen(cell, hood, quick.isBounded() ? quick.roughVertices() : UNBOUNDED, quick.error()));
        return true;
    }

    private Polytope cutExactly(int[] cell, Domain domain) {
        mayTie = true;
        while (true) {
            Polytope polytope = new Polytope(hood, domain.box());
            chordales().forEach(polytope::cut);
            furtherWalls(domain).forEach(polytope::cut);
            if (rivals.isComplete() || polytope.isEmpty()) {
                return polytope;
            }
            double[] vertices = polytope.isBounded() ? polytope.roughVertices() : UNBOUNDED;
            if (!rivals.widen(
                    cell,
                    hood,
                    vertices,
                    0x1p-39 * Arrays.stream(vertices).map(Math::abs).max().orElse(0))) {
                return polytope;
            }
        }
    }

    private List<Cut> furtherWalls(Domain domain) {
        return domain.walls().isEmpty()
                ? List.of()
                : IntStream.range(0, domain.walls().size())
                        .mapToObj(i -> hood.wall(domain.walls().get(i), 2 * hood.dimension + i))
                        .toList();
    }

    /** Those nearest to the mean of the cell's sites come first, since they leave the others least to do. */
    private List<Cut> chordales() {
        int width = hood.dimension + 1;
        double[] mean = new double[width];
        for (int at = 0; at < order * width; at++) {
            mean[at % width] -= hood.values()[at] / (2 * order);
        }
        mean[hood.dimension] = 1;
        record Ranked(Cut cut, double distance) {}
        List<Ranked> ranked = new ArrayList<>();
        for (int pair = 0; pair < order * (hood.count() - order); pair++) {
            Cut cut = hood.chordale(pair % order, order + pair / order);
            double value = cut.values[hood.dimension];
            double squared = 0;
            for (int axis = 0; axis < hood.dimension; axis++) {
                value += cut.values[axis] * mean[axis];
                squared += cut.values[axis] * cut.values[axis];
            }
            ranked.add(new Ranked(cut, -value / Math.sqrt(squared)));
        }
        return ranked.stream()
                .sorted(Comparator.comparingDouble(Ranked::distance))
                .map(Ranked::cut)
                .toList();
    }

    /** At order 1, the site across a chordale. */
    int siteAcross(int[] cell, Border border) {
        return mayTie ? across(cell, border)[0] : hood.site(border.outer());
    }

    /** The name of the cell across a chordale. Where more than its two members tie on it, the steepest come first. */
    int[] across(int[] cell, Border border) {
        List<Integer> tied = mayTie ? tiedOn(border) : List.of();
        if (tied.size() <= 2) {
            int[] name = cell.clone();
            hood.copyMember(border.outer(), name, border.inner() * hood.stride);
            return Members.canonical(name, hood.stride);
        }
        Cut facet = hood.chordale(border.inner(), border.outer());
        List<Integer> members =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        members.removeAll(tied);
        tied.sort((a, b) -> {
            int later = hood.chordale(a, b).alignment(facet);
            return later != 0 || a.equals(b) ? later : hood.winsTie(a, b) ? -1 : 1;
        });
        members.addAll(tied.subList(0, order - members.size()));
        return Members.nameOf(members, hood);
    }

    private List<Integer> tiedOn(Border border) {
        int inner = border.inner();
        int outer = border.outer();
        return tiedMembers(member -> member == inner
                || member == outer
                || (hood.mayShareChordale(inner, outer, member)
                        && hood.chordale(inner, member).alignment(hood.chordale(inner, outer)) != Filter.UNSURE));
    }

    /** All sites that pass a test for tying on some face of the cell; they are added to the neighborhood if need be. */
    List<Integer> tiedMembers(IntPredicate ties) {
        List<Integer> tied = new ArrayList<>();
        for (int member = 0; member < hood.count(); member++) {
            if (ties.test(member)) {
                tied.add(member);
                rivals.addBeyond(member, hood);
            }
        }
        return tied;
    }
}
