package org.chordale.internal.curved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.polytope.ConvexCell;
import org.chordale.internal.polytope.HalfSpace;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.polytope.PolygonalFace;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.polytope.RandomizedPolyhedron;
import org.chordale.internal.space.CellMaker;
import org.chordale.internal.space.ClipDomain;
import org.chordale.internal.space.SpaceFaces;
import org.jspecify.annotations.Nullable;

/** One cell of a curved diagram, while its maker is at hand: the polytope one dimension up, and where that meets the quadric. */
final class CurvedCell {
    /** A {@link ConvexCell} tests every candidate at every vertex, so beyond this many a {@link RandomizedPolyhedron} is quicker. */
    private static final int MOST_QUICK_CANDIDATES = 2000;

    private final CellMaker maker;
    private final int[] name;
    private final ClipDomain domain;
    final Quadric quadric;

    CurvedCell(CellMaker maker, int[] name, ClipDomain domain) {
        this.maker = maker;
        this.name = name;
        this.domain = domain;
        this.quadric = quadricOf(maker);
    }

    /** The makers of a curved diagram have the frames of its {@link CurvedMetric}. */
    static Quadric quadricOf(CellMaker maker) {
        return new Quadric((CurvedFrame) maker.frame);
    }

    QuadricSection section() {
        return new QuadricSection(maker.polytope(name, CellMaker.UNKNOWN, domain), quadric);
    }

    /** What the cell's facets lie on, the horizon included. Those towards sites that are not wanted may be left out. */
    List<FacetLabel> facetLabels(IntPredicate wanted) {
        if (maker.frame.dimension > 3) {
            return section().facets().stream()
                    .map(facet -> facet.halfSpace().label())
                    .toList();
        }
        List<FacetLabel> borders = new ArrayList<>();
        for (PolygonalFace rim : faces(wanted)) {
            if (!QuadricArc.of(rim, quadric).isEmpty()) {
                borders.add(rim.halfSpace().label());
            }
        }
        return borders;
    }

    /** None if the cell is empty. */
    List<FacetLabel> facetLabels() {
        return facetLabels(site -> true);
    }

    /** The arcs that are edges of the cell. */
    List<QuadricArc> arcs() {
        return maker.frame.dimension > 3
                ? section().arcs()
                : faces(site -> true).stream()
                        .filter(rim -> rim.halfSpace().wall != FacetLabel.HORIZON)
                        .flatMap(rim -> QuadricArc.of(rim, quadric).stream())
                        .toList();
    }

    /**
     * In the plane, the facets of the lifted cell. Doubles cut it inside a frame, whose own facets are harmless only where they close an upright prism inside
     * the quadric, which stays inside.
     */
    private List<PolygonalFace> faces(IntPredicate wanted) {
        List<PolygonalFace> rims = facesInTetrahedron(wanted);
        if (rims == null) {
            return facesOfPolyhedron(wanted);
        }

        List<PolygonalFace> real = new ArrayList<>(rims.size());
        for (PolygonalFace rim : rims) {
            if (rim.halfSpace().wall != FacetLabel.HORIZON) {
                real.add(rim);
            } else if (!Arrays.stream(rim.corners()).allMatch(quadric::isSurelyInside)
                    || !Arrays.stream(rim.sides())
                            .allMatch(side -> side.wall == FacetLabel.HORIZON || quadric.isUpright(side))) {
                return facesOfPolyhedron(wanted);
            }
        }
        return real;
    }

    /**
     * The wanted facets of the lifted cell inside a large tetrahedron, and those on the tetrahedron. Null if the cutting met a tie, or may have
     * missed the cell. A facet is wanted if the site across it is, or if it is not certain which site that is.
     */
    private @Nullable List<PolygonalFace> facesInTetrahedron(IntPredicate wanted) {
        maker.gather(name, CellMaker.UNKNOWN);
        CellMaker.ConvexCutter tools = maker.convexCutter();
        double reach = maker.frame.reach();
        if (tools == null || maker.frame.count() > MOST_QUICK_CANDIDATES || !(reach > 0x1p-200 && reach < 0x1p200)) {
            return null;
        }
        ConvexCell convex = tools.cell();
        convex.startAsTetrahedron(1e3 * reach);
        tools.pairs().cutAll(name.length);
        for (HalfSpace wall : maker.furtherWalls(domain)) {
            convex.cut(wall, false);
        }
        if (convex.hasMetTie() || convex.wasEmptiedAtHorizon()) {
            return null;
        }
        boolean mayTie = maker.noteCoincidence(false);
        tools.facets().read();
        return tools.facets().polygonalFaces(member -> mayTie || wanted.test(maker.frame.site(member)));
    }

    /** The same for any cell, inside the cube of the horizon. */
    private List<PolygonalFace> facesOfPolyhedron(IntPredicate wanted) {
        maker.gather(name, CellMaker.UNKNOWN);
        LocalFrame frame = maker.frame;
        int order = name.length;
        RandomizedPolyhedron polyhedron = new RandomizedPolyhedron(
                frame,
                maker.furtherWalls(domain),
                IntStream.range(0, order * (frame.count() - order))
                        .mapToObj(pair -> frame.bisector(pair % order, order + pair / order))
                        .toList());
        boolean mayTie = maker.noteCoincidence(polyhedron.hasCoincidentCuts());
        return polyhedron.polygonalFaces(member -> mayTie || wanted.test(frame.site(member)));
    }

    int[] across(HalfSpace bisector) {
        return maker.across(name, bisector.label());
    }

    /** Describes the faces below the cell, from three dimensions on. Faces above the edges are not split into their parts. */
    void describe(int number, FaceSink sink) {
        Polytope polytope = maker.polytope(name, CellMaker.UNKNOWN, domain);
        QuadricSection section = new QuadricSection(polytope, quadric);
        descend(polytope, section, section.facets(), polytope.dimension() - 1, number, sink);
    }

    private void descend(
            Polytope polytope,
            QuadricSection section,
            List<PolytopeFaces.Subface> parts,
            int rank,
            int above,
            FaceSink sink) {
        for (PolytopeFaces.Subface part : parts.stream()
                .filter(part -> part.halfSpace().wall == FacetLabel.NONE)
                .toList()) {
            int[] key = SpaceFaces.key(maker, polytope, part, name.length);
            if (rank == 2) {
                section.arcsOf(part)
                        .forEach(passage -> addEdge(key, passage.start(quadric), passage.end(quadric), above, sink));
                continue;
            }
            int fresh = sink.count(rank - 1);
            if (sink.addBelow(rank, above, key) == fresh) {
                descend(polytope, section, section.facetsOf(part, rank), rank - 1, fresh, sink);
            }
        }
    }

    /** An end is empty at infinity. Vertices are told apart by their rounded coordinates. */
    static void addEdge(int[] key, double[] start, double[] end, int above, FaceSink sink) {
        List<double[]> ends = Stream.of(start, end)
                .filter(point -> point.length > 0)
                .sorted(Arrays::compare)
                .toList();
        int fresh = sink.count(1);
        if (sink.addBelow(
                        2,
                        above,
                        IntStream.concat(Arrays.stream(key), ends.stream().flatMapToInt(CurvedCell::bits))
                                .toArray())
                == fresh) {
            for (double[] point : Arrays.equals(start, end) ? ends.subList(0, ends.size() / 2) : ends) {
                int unseen = sink.count(0);
                if (sink.addBelow(1, fresh, bits(point).toArray()) == unseen) {
                    sink.placeVertex(point);
                }
            }
        }
    }

    private static IntStream bits(double[] point) {
        return Arrays.stream(point)
                .mapToLong(Double::doubleToLongBits)
                .boxed()
                .flatMapToInt(bits -> IntStream.of((int) (bits >> 32), bits.intValue()));
    }
}
