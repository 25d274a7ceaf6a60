package org.chordale.internal.space;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Filter;
import org.chordale.internal.polytope.BisectorFinder;
import org.chordale.internal.polytope.CellFacets;
import org.chordale.internal.polytope.CellMeasurer;
import org.chordale.internal.polytope.ConvexCell;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.polytope.PolytopeMeasurer;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.triangulation.VertexStar;
import org.jspecify.annotations.Nullable;

/**
 * Makes one cell from the bisectors of its sites and their rivals: in the plane and in 3D as a {@link ConvexCell}, and in any dimension as
 * a {@link Polytope}. Borders name members of {@link #frame}, until the next cell. One thread's scratch space.
 */
public final class CellMaker {

    /** In place of the known rivals of a cell, which are the members of its neighbors. */
    public static final int[] UNKNOWN = {};

    public final LocalFrame frame;
    final CandidateNeighbors candidates;
    private final int order;
    private final PossibleTies ties;
    private final @Nullable ConvexCutter convexCutter;
    private boolean mayTie;

    /**
     * What is known of the ties among the sites.
     *
     * @param inTriangulation whether two simplices may lie on one sphere
     * @param onFacets whether three sites may tie along a whole facet, which takes weights or equal sites
     * @param hidden whether a site that is no rival may yet tie along a whole facet
     */
    record PossibleTies(boolean inTriangulation, boolean onFacets, boolean hidden) {}

    public record ConvexCutter(ConvexCell cell, BisectorFinder pairs, CellFacets facets, CellMeasurer measurer) {
        static ConvexCutter of(LocalFrame frame) {
            ConvexCell cell = new ConvexCell(frame);
            CellFacets facets = new CellFacets(cell);
            return new ConvexCutter(cell, new BisectorFinder(cell), facets, new CellMeasurer(facets));
        }
    }

    CellMaker(LocalFrame frame, CandidateNeighbors rivals, int order, PossibleTies ties, boolean isTuned) {
        this.frame = frame;
        this.candidates = rivals;
        this.order = order;
        this.ties = ties;
        this.convexCutter = isTuned && (frame.dimension == 2 || frame.dimension == 3) ? ConvexCutter.of(frame) : null;
    }

    /** Resets the local frame to a cell and its rivals. */
    public void gather(int[] cell, int[] known) {
        if (known.length > 0) {
            candidates.gather(cell, known, frame);
        } else {
            candidates.gather(cell, frame);
        }
    }

    /** What the cell's facets lie on, or null if it is empty. */
    @Nullable
    List<FacetLabel> facetLabels(int[] cell, int[] known, ClipDomain domain) {
        if (convexCutter != null) {
            cut(convexCutter, cell, known, domain);
            return convexCutter.facets().isEmpty()
                    ? null
                    : convexCutter.facets().labels();
        }
        Polytope polytope = polytope(cell, known, domain);
        return polytope.isEmpty() ? null : new PolytopeFaces(polytope).facetLabels();
    }

    /** For a cell that is bounded in the domain. */
    CellShape shape(int[] cell, int[] known, ClipDomain domain) {
        if (convexCutter == null) {
            return PolytopeMeasurer.shapeOf(polytope(cell, known, domain));
        }
        cut(convexCutter, cell, known, domain);
        return convexCutter.measurer().shape();
    }

    List<double[]> roundedVertices(int[] cell, int[] known, ClipDomain domain) {
        if (convexCutter == null) {
            return polytope(cell, known, domain).vertices();
        }
        cut(convexCutter, cell, known, domain);
        return convexCutter.facets().roundedVertices();
    }

    /** The cell's facets, or null where it is made as a polytope. */
    @Nullable
    CellFacets facets(int[] cell, int[] known, ClipDomain domain) {
        if (convexCutter != null) {
            cut(convexCutter, cell, known, domain);
        }
        return convexCutter == null ? null : convexCutter.facets();
    }

    /** At order 1, whether a cell has no volume anywhere. One that has its site inside has some. */
    boolean isFlat(int[] cell, ClipDomain everywhere) {
        gather(cell, UNKNOWN);
        return !frame.isOriginInside() && facetLabels(cell, UNKNOWN, everywhere) == null;
    }

    private void cut(ConvexCutter tools, int[] cell, int[] known, ClipDomain domain) {
        // Rivals that are known already come without their star.
        VertexStar star = known.length > 0 ? null : candidates.star();
        gather(cell, known);
        ConvexCell convex = tools.cell();
        LatticeCell box = domain.box();
        if (star != null) {
            convex.startAsDual(star, ties.inTriangulation());
        } else {
            convex.startAsCone(order, cornerOf(box));
            tools.pairs().cutAll(order);
        }
        if (box != null && !box.isPeriodicEverywhere()) {
            double reach = convex.reach();
            for (int wall = 0; wall < 2 * frame.dimension; wall++) {
                if (!box.isPeriodic(wall / 2) && !frame.isClearOf(box.wall(wall), reach)) {
                    convex.cut(frame.wall(box.wall(wall), wall), true);
                }
            }
        }
        for (HalfSpace wall : furtherWalls(domain)) {
            convex.cut(wall, false);
        }
        noteCoincidence(ties.onFacets() && convex.hasMetTie());
        tools.facets().read();
    }

    /** The walls at a corner of a box. They are wanted only for sites in a flat, which those of a periodic box never are. */
    private Supplier<List<HalfSpace>> cornerOf(@Nullable LatticeCell box) {
        return () -> box == null
                ? List.of()
                : IntStream.range(0, frame.dimension)
                        .mapToObj(axis -> frame.wall(box.wall(2 * axis), 2 * axis))
                        .toList();
    }

    /** The tools that cut a cell in the plane or in 3D, where those may be used. */
    public @Nullable ConvexCutter convexCutter() {
        return convexCutter;
    }

    /**
     * For a gathered cell that the caller has cut itself, hears whether two bisectors were seen to coincide. Returns whether {@link #across} may then
     * differ from the plain swap of a facet's two members.
     */
    public boolean noteCoincidence(boolean seen) {
        mayTie = ties.hidden() || seen;
        return mayTie;
    }

    public Polytope polytope(int[] cell, int[] known, ClipDomain domain) {
        gather(cell, known);
        mayTie = ties.onFacets();
        Polytope polytope = new Polytope(frame, domain.box());
        bisectors().forEach(polytope::cut);
        furtherWalls(domain).forEach(polytope::cut);
        return polytope;
    }

    public List<HalfSpace> furtherWalls(ClipDomain domain) {
        return domain.walls().isEmpty()
                ? List.of()
                : IntStream.range(0, domain.walls().size())
                        .mapToObj(i -> frame.wall(domain.walls().get(i), 2 * frame.dimension + i))
                        .toList();
    }

    /** Those nearest to the mean of the cell's sites come first, since they leave the others least to do. */
    private List<HalfSpace> bisectors() {
        int width = frame.dimension + 1;
        double[] mean = new double[width];
        for (int at = 0; at < order * width; at++) {
            mean[at % width] -= frame.values()[at] / (2 * order);
        }
        mean[frame.dimension] = 1;
        record Ranked(HalfSpace cut, double distance) {}
        List<Ranked> ranked = new ArrayList<>();
        for (int pair = 0; pair < order * (frame.count() - order); pair++) {
            HalfSpace cut = frame.bisector(pair % order, order + pair / order);
            double value = cut.values[frame.dimension];
            double squared = 0;
            for (int axis = 0; axis < frame.dimension; axis++) {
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

    /** At order 1, the site across a bisector. */
    public int siteAcross(int[] cell, FacetLabel border) {
        return mayTie ? across(cell, border)[0] : frame.site(border.outer());
    }

    /** The name of the cell across a bisector. Where more than its two members tie on it, the steepest come first. */
    public int[] across(int[] cell, FacetLabel border) {
        List<Integer> tied = mayTie ? tiedOn(border) : List.of();
        if (tied.size() <= 2) {
            int[] name = cell.clone();
            frame.copyMember(border.outer(), name, border.inner() * frame.stride);
            return CellNames.canonical(name, frame.stride);
        }
        HalfSpace facet = frame.bisector(border.inner(), border.outer());
        List<Integer> members =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        members.removeAll(tied);
        tied.sort((a, b) -> {
            int later = frame.bisector(a, b).alignment(facet);
            return later != 0 || a.equals(b) ? later : frame.winsTie(a, b) ? -1 : 1;
        });
        members.addAll(tied.subList(0, order - members.size()));
        return CellNames.nameOf(members, frame);
    }

    private List<Integer> tiedOn(FacetLabel border) {
        int inner = border.inner();
        int outer = border.outer();
        return tiedMembers(member -> member == inner
                || member == outer
                || (frame.mayShareBisector(inner, outer, member)
                        && frame.bisector(inner, member).alignment(frame.bisector(inner, outer)) != Filter.UNSURE));
    }

    /** All sites that pass a test for tying on some face of the cell; they are added to the neighborhood if need be. */
    List<Integer> tiedMembers(IntPredicate ties) {
        List<Integer> tied = new ArrayList<>();
        for (int member = 0; member < frame.count(); member++) {
            if (ties.test(member)) {
                tied.add(member);
                candidates.addBeyond(member, frame);
            }
        }
        return tied;
    }
}
