package org.chordale.internal.space;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Filter;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.CellFacets;
import org.chordale.internal.polytope.CellMeasurer;
import org.chordale.internal.polytope.ConvexCell;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.polytope.Measurer;
import org.chordale.internal.polytope.PairFinder;
import org.chordale.internal.polytope.Polyhedron;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.Rim;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.triangulation.Star;
import org.jspecify.annotations.Nullable;

/**
 * Makes one cell from the bisectors of its sites and their rivals: in the plane and in 3D as a {@link ConvexCell}, and in any dimension as
 * a {@link Polytope}. Borders name members of {@link #hood}, until the next cell. One thread's scratch space.
 */
final class CellMaker {
    private static final int MOST_QUICK_RIVALS = 2000;

    private static final int[] UNKNOWN = {};

    final Neighborhood hood;
    final Rivals rivals;
    private final int order;
    private final Ties ties;
    private final @Nullable Tuned tuned;
    private boolean mayTie;
    private int[] known = UNKNOWN;

    /**
     * What is known of the ties among the sites.
     *
     * @param inTriangulation whether two simplices may lie on one sphere
     * @param onFacets whether three sites may tie along a whole facet, which takes weights or equal sites
     * @param hidden whether a site that is no rival may yet tie along a whole facet
     */
    record Ties(boolean inTriangulation, boolean onFacets, boolean hidden) {}

    private record Tuned(ConvexCell cell, PairFinder pairs, CellFacets facets, CellMeasurer measurer) {
        static Tuned of(Neighborhood hood) {
            ConvexCell cell = new ConvexCell(hood);
            CellFacets facets = new CellFacets(cell);
            return new Tuned(cell, new PairFinder(cell), facets, new CellMeasurer(facets));
        }
    }

    CellMaker(Neighborhood hood, Rivals rivals, int order, Ties ties, boolean isTuned) {
        this.hood = hood;
        this.rivals = rivals;
        this.order = order;
        this.ties = ties;
        this.tuned = isTuned && (hood.dimension == 2 || hood.dimension == 3) ? Tuned.of(hood) : null;
    }

    /** For the next cell alone, takes the members of its neighbors for its rivals. */
    CellMaker knowing(int[] membersOfNeighbors) {
        known = membersOfNeighbors;
        return this;
    }

    private void gather(int[] cell) {
        if (known.length > 0) {
            rivals.gather(cell, known, hood);
        } else {
            rivals.gather(cell, hood);
        }
        known = UNKNOWN;
    }

    /** What the cell's facets lie on, or null if it is empty. */
    @Nullable
    List<Border> borders(int[] cell, Domain domain) {
        if (tuned != null) {
            cut(tuned, cell, domain);
            return tuned.facets().isEmpty() ? null : tuned.facets().borders();
        }
        Polytope polytope = polytope(cell, domain);
        return polytope.isEmpty() ? null : new Faces(polytope).borders();
    }

    /** For a cell that is bounded in the domain. */
    Shape shape(int[] cell, Domain domain) {
        if (tuned == null) {
            return Measurer.shapeOf(polytope(cell, domain));
        }
        cut(tuned, cell, domain);
        return tuned.measurer().shape();
    }

    List<double[]> roundedVertices(int[] cell, Domain domain) {
        if (tuned == null) {
            return polytope(cell, domain).vertices();
        }
        cut(tuned, cell, domain);
        return tuned.facets().roundedVertices();
    }

    /** The cell's facets, or null where it is made as a polytope. */
    @Nullable
    CellFacets facets(int[] cell, Domain domain) {
        if (tuned != null) {
            cut(tuned, cell, domain);
        }
        return tuned == null ? null : tuned.facets();
    }

    /** At order 1, whether a cell has no volume anywhere. One that has its site inside has some. */
    boolean isFlat(int[] cell, Domain everywhere) {
        gather(cell);
        return !hood.isOriginInside() && borders(cell, everywhere) == null;
    }

    private void cut(Tuned tools, int[] cell, Domain domain) {
        // Rivals that are known already come without their star.
        Star star = known.length > 0 ? null : rivals.star();
        gather(cell);
        ConvexCell convex = tools.cell();
        Frame box = domain.box();
        if (star != null) {
            convex.startAsDual(star, ties.inTriangulation());
        } else {
            convex.startAsCone(order, cornerOf(box));
            tools.pairs().cutAll(order);
        }
        if (box != null && !box.isPeriodicEverywhere()) {
            double reach = convex.reach();
            for (int wall = 0; wall < 2 * hood.dimension; wall++) {
                if (!box.isPeriodic(wall / 2) && !hood.isClearOf(box.wall(wall), reach)) {
                    convex.cut(hood.wall(box.wall(wall), wall), true);
                }
            }
        }
        for (Cut wall : furtherWalls(domain)) {
            convex.cut(wall, false);
        }
        mayTie = ties.hidden() || (ties.onFacets() && convex.hasMetTie());
        tools.facets().read();
    }

    /** The walls at a corner of a box. They are wanted only for sites in a flat, which those of a periodic box never are. */
    private Supplier<List<Cut>> cornerOf(@Nullable Frame box) {
        return () -> box == null
                ? List.of()
                : IntStream.range(0, hood.dimension)
                        .mapToObj(axis -> hood.wall(box.wall(2 * axis), 2 * axis))
                        .toList();
    }

    /**
     * For a curved cell of the plane, which is cut inside a frame: the wanted facets, and those on the frame. Null if that met a tie, or
     * may have missed the cell. A bisector is wanted if the site across it is, or if that is not certain.
     */
    @Nullable
    List<Rim> quickRims(int[] cell, Domain domain, IntPredicate wanted) {
        gather(cell);
        double reach = hood.reach();
        if (tuned == null || hood.count() > MOST_QUICK_RIVALS || !(reach > 0x1p-200 && reach < 0x1p200)) {
            return null;
        }
        ConvexCell convex = tuned.cell();
        convex.startAsFrame(1e3 * reach);
        tuned.pairs().cutAll(order);
        for (Cut wall : furtherWalls(domain)) {
            convex.cut(wall, false);
        }
        if (convex.hasMetTie() || convex.wasEmptiedAtHorizon()) {
            return null;
        }
        mayTie = ties.hidden();
        tuned.facets().read();
        return tuned.facets().rims(member -> mayTie || wanted.test(hood.site(member)));
    }

    /** The same for any cell in 3D without a box. */
    List<Rim> rims(int[] cell, Domain domain, IntPredicate wanted) {
        gather(cell);
        Polyhedron polyhedron = new Polyhedron(
                hood,
                furtherWalls(domain),
                IntStream.range(0, order * (hood.count() - order))
                        .mapToObj(pair -> hood.chordale(pair % order, order + pair / order))
                        .toList());
        mayTie = ties.hidden() || polyhedron.hasCoincidentCuts();
        return polyhedron.rims(member -> mayTie || wanted.test(hood.site(member)));
    }

    Polytope polytope(int[] cell, Domain domain) {
        gather(cell);
        mayTie = ties.onFacets();
        Polytope polytope = new Polytope(hood, domain.box());
        chordales().forEach(polytope::cut);
        furtherWalls(domain).forEach(polytope::cut);
        return polytope;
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
