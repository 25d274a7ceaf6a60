package org.chordale.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.triangulation.VertexStar;
import org.jspecify.annotations.Nullable;

/**
 * Makes one cell at a time, of any order, from the bisectors between its sites and their {@link CandidateNeighbors}.
 * One thread's scratch space, which a {@link CellSource} lends.
 *
 * <p>It first {@linkplain #gather gathers} the sites and the candidates in a {@link LocalFrame}. In the plane and in 3D
 * it then makes a {@link ConvexCell}: at order 1 as the dual of the site's Delaunay star, and otherwise by cutting. In
 * other dimensions it cuts a {@link Polytope}. The walls of the {@link ClipDomain} are further cuts. A periodic axis
 * has no walls, since the images of the sites bound the cell there.
 *
 * <p>Cells are given by their {@linkplain CellNames names}. The labels of the facets refer to the members of
 * {@link #frame}, and so are valid only until the next cell.
 */
public final class CellMaker {
    /** Stands for the members of a cell's neighbors where they are not known, and must be searched for. */
    public static final int[] UNKNOWN = {};

    public final LocalFrame frame;
    /** Null without a triangulation; then every site is a candidate. */
    final @Nullable CandidateNeighbors candidates;

    private final int order;
    private final PossibleTies ties;

    /** Null where cells are made as {@link Polytope}s. */
    public final @Nullable ConvexCutter convexCutter;
    /** Whether more than two members may tie on a whole facet of the present cell. */
    private boolean mayTie;

    /**
     * Which degeneracies the sites may have.
     *
     * @param inTriangulation whether two simplices may share their circumsphere
     * @param onFacets whether three sites may tie on a whole facet, which takes weights or equal sites
     * @param hidden whether a site that is not among the candidates may do so
     */
    record PossibleTies(boolean inTriangulation, boolean onFacets, boolean hidden) {}

    /** A {@link ConvexCell}, and the objects that cut, read and measure it. */
    public record ConvexCutter(
            ConvexCell cell, BisectorFinder bisectorFinder, CellFacets facets, CellMeasurer measurer) {
        static ConvexCutter of(LocalFrame frame) {
            ConvexCell cell = new ConvexCell(frame);
            CellFacets facets = new CellFacets(cell);
            return new ConvexCutter(cell, new BisectorFinder(cell), facets, new CellMeasurer(facets));
        }
    }

    CellMaker(
            LocalFrame frame, @Nullable CandidateNeighbors candidates, int order, PossibleTies ties, boolean isTuned) {
        this.frame = frame;
        this.candidates = candidates;
        this.order = order;
        this.ties = ties;
        this.convexCutter = isTuned && (frame.dimension == 2 || frame.dimension == 3) ? ConvexCutter.of(frame) : null;
    }

    /** Resets the frame to a cell and its candidates. {@code known} has its neighbors' members, or is empty. */
    public void gather(int[] cell, int[] known) {
        if (candidates == null) {
            IntStream others = Arrays.stream(IntArrays.complement(frame.sites().size(), cell));
            frame.reset(IntStream.concat(Arrays.stream(cell), others).toArray());
        } else if (known.length > 0) {
            candidates.gather(cell, known, frame);
        } else {
            candidates.gather(cell, frame);
        }
    }

    /** The labels of a cell's facets, or null if it is empty. */
    @Nullable
    List<FacetLabel> facetLabels(int[] cell, int[] known, ClipDomain domain) {
        CellFacets facets = facets(cell, known, domain);
        if (facets != null) {
            return facets.isEmpty() ? null : facets.labels();
        }
        Polytope polytope = polytope(cell, known, domain);
        return polytope.isEmpty() ? null : new PolytopeFaces(polytope).facetLabels();
    }

    /** Measures a cell that is bounded in the domain. */
    CellShape shape(int[] cell, int[] known, ClipDomain domain) {
        return convexCutter == null
                ? PolytopeMeasurer.shapeOf(polytope(cell, known, domain))
                : cut(convexCutter, cell, known, domain).measurer().shape();
    }

    List<double[]> roundedVertices(int[] cell, int[] known, ClipDomain domain) {
        return convexCutter == null
                ? polytope(cell, known, domain).vertices()
                : cut(convexCutter, cell, known, domain).facets().roundedVertices();
    }

    /** The cell's facets, or null where it can only be made as a {@link #polytope}. */
    @Nullable
    CellFacets facets(int[] cell, int[] known, ClipDomain domain) {
        return convexCutter == null
                ? null
                : cut(convexCutter, cell, known, domain).facets();
    }

    /** At order 1, whether a cell has no volume. A cell with its site strictly inside has some, and need not be cut. */
    boolean isFlat(int[] cell, ClipDomain everywhere) {
        gather(cell, UNKNOWN);
        return !frame.isOriginInside() && facetLabels(cell, UNKNOWN, everywhere) == null;
    }

    /** Makes the cell in the cutter, reads its facets, and returns the cutter. */
    private ConvexCutter cut(ConvexCutter cutter, int[] cell, int[] known, ClipDomain domain) {
        // Known candidates are gathered without loading a star.
        VertexStar star = known.length > 0 || candidates == null ? null : candidates.star();
        gather(cell, known);
        ConvexCell convex = cutter.cell();
        LatticeCell box = domain.box();
        if (star != null) {
            convex.startAsDual(star, ties.inTriangulation());
        } else {
            convex.startAsCone(order, cornerOf(box));
            cutter.bisectorFinder().cutAll(order);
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
        cutter.facets().read();
        return cutter;
    }

    /** The walls at a corner of a box. They are needed only for sites in a flat, and so never in a periodic box. */
    private Supplier<List<HalfSpace>> cornerOf(@Nullable LatticeCell box) {
        return () -> box == null
                ? List.of()
                : IntStream.range(0, frame.dimension)
                        .mapToObj(axis -> frame.wall(box.wall(2 * axis), 2 * axis))
                        .toList();
    }

    /**
     * Records whether two bisectors were seen to coincide while the gathered cell was cut. Returns whether
     * {@link #across} may then differ from the plain swap of a facet's two members.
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

    /** The domain's walls other than those of its box, in the frame of the gathered cell. */
    public List<HalfSpace> furtherWalls(ClipDomain domain) {
        return domain.walls().isEmpty()
                ? List.of()
                : IntStream.range(0, domain.walls().size())
                        .mapToObj(i -> frame.wall(domain.walls().get(i), 2 * frame.dimension + i))
                        .toList();
    }

    /**
     * All bisectors between the cell's members and its candidates. Those nearest to the mean of the cell's sites come
     * first, since they cut off the most.
     */
    private List<HalfSpace> bisectors() {
        int width = frame.dimension + 1;
        double[] mean = new double[width];
        for (int at = 0; at < order * width; at++) {
            mean[at % width] -= frame.values()[at] / (2 * order);
        }
        mean[frame.dimension] = 1;
        record RankedBisector(HalfSpace bisector, double distance) {}
        List<RankedBisector> ranked = new ArrayList<>();
        for (HalfSpace bisector : frame.bisectors(order)) {
            double value = bisector.values[frame.dimension];
            double squared = 0;
            for (int axis = 0; axis < frame.dimension; axis++) {
                value += bisector.values[axis] * mean[axis];
                squared += bisector.values[axis] * bisector.values[axis];
            }
            ranked.add(new RankedBisector(bisector, -value / Math.sqrt(squared)));
        }
        return ranked.stream()
                .sorted(Comparator.comparingDouble(RankedBisector::distance))
                .map(RankedBisector::bisector)
                .toList();
    }

    /** At order 1, the site across a bisector. */
    public int siteAcross(int[] cell, FacetLabel label) {
        return mayTie ? across(cell, label)[0] : frame.site(label.outer());
    }

    /** The name of the cell across a bisector. */
    public int[] across(int[] cell, FacetLabel label) {
        return CellNames.relativeToFirst(membersAcross(cell, label), frame.stride);
    }

    /**
     * The sorted members of the cell across a bisector, with the shifts that they have there. Usually the outer member
     * replaces the inner one. If more members tie on the facet, those whose functions are lowest just beyond it fill the
     * places of the inner ones among them.
     */
    int[] membersAcross(int[] cell, FacetLabel label) {
        List<Integer> tied = mayTie ? tiedOn(label) : List.of();
        if (tied.size() <= 2) {
            int[] name = cell.clone();
            frame.copyMember(label.outer(), name, label.inner() * frame.stride);
            return CellNames.sorted(name, frame.stride);
        }
        HalfSpace facet = frame.bisector(label.inner(), label.outer());
        List<Integer> members =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        members.removeAll(tied);
        tied.sort((a, b) -> {
            int later = frame.bisector(a, b).alignment(facet);
            return later != 0 || a.equals(b) ? later : frame.winsTie(a, b) ? -1 : 1;
        });
        members.addAll(tied.subList(0, order - members.size()));
        return CellNames.sorted(CellNames.copyOf(members, frame), frame.stride);
    }

    private List<Integer> tiedOn(FacetLabel label) {
        int inner = label.inner();
        int outer = label.outer();
        return tiedMembers(member -> member == inner
                || member == outer
                || (frame.mayShareBisector(inner, outer, member)
                        && frame.bisector(inner, member).alignment(frame.bisector(inner, outer)) != Filter.UNSURE));
    }

    /**
     * All members that pass a test for tying on some face of the cell. A site can tie there without being a candidate,
     * so the links of each tied member are added to the frame and tested too.
     */
    List<Integer> tiedMembers(IntPredicate ties) {
        List<Integer> tied = new ArrayList<>();
        for (int member = 0; member < frame.count(); member++) {
            if (ties.test(member)) {
                tied.add(member);
                if (candidates != null) {
                    candidates.addLinkedTo(member, frame);
                }
            }
        }
        return tied;
    }
}
