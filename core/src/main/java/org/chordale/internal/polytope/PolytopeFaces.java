package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.chordale.internal.model.CellShape.MeasuredFacet;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.EchelonForm;
import org.chordale.internal.support.IntArrays;

/** The faces of a finished {@link Polytope}, each as the set of its vertices. */
public final class PolytopeFaces {
    private final Polytope polytope;
    private final BitSet[] verticesOnPlane;
    /** The vertices that lie on more than d planes. */
    private final BitSet degenerate = new BitSet();

    /** A facet of some face, and a half-space whose plane holds the facet but not the whole face. */
    public record Subface(BitSet vertices, HalfSpace halfSpace) {}

    public PolytopeFaces(Polytope polytope) {
        this.polytope = polytope;
        this.verticesOnPlane = new BitSet[polytope.halfSpaces.size()];
        Arrays.setAll(verticesOnPlane, plane -> new BitSet());
        for (int i = 0; i < polytope.vertices.size(); i++) {
            int[] tight = polytope.vertices.get(i).tight;
            degenerate.set(i, tight.length > polytope.dimension);
            for (int plane : tight) {
                verticesOnPlane[plane].set(i);
            }
        }
    }

    public BitSet whole() {
        BitSet all = new BitSet();
        all.set(0, polytope.vertices.size());
        return all;
    }

    /**
     * The facets of a face: the maximal ones among its proper intersections with the planes. If it has no degenerate
     * vertex, all of those are maximal.
     */
    public List<Subface> facetsOf(BitSet face) {
        List<Subface> parts = new ArrayList<>();
        for (int plane = 0; plane < verticesOnPlane.length; plane++) {
            if (verticesOnPlane[plane].intersects(face)) {
                BitSet part = (BitSet) face.clone();
                part.and(verticesOnPlane[plane]);
                if (!part.equals(face)) {
                    parts.add(new Subface(part, polytope.halfSpaces.get(plane)));
                }
            }
        }
        if (!face.intersects(degenerate)) {
            return parts;
        }
        parts.sort((a, b) -> b.vertices().cardinality() - a.vertices().cardinality());
        List<Subface> largest = new ArrayList<>();
        for (Subface part : parts) {
            if (largest.stream().noneMatch(other -> contains(other.vertices(), part.vertices()))) {
                largest.add(part);
            }
        }
        return largest;
    }

    /** All half-spaces whose planes hold a face. */
    public List<HalfSpace> halfSpacesThrough(BitSet face) {
        return Arrays.stream(polytope.vertices.get(face.nextSetBit(0)).tight)
                .filter(plane -> contains(verticesOnPlane[plane], face))
                .mapToObj(polytope.halfSpaces::get)
                .toList();
    }

    public static boolean contains(BitSet set, BitSet subset) {
        for (int i = subset.nextSetBit(0); i >= 0; i = subset.nextSetBit(i + 1)) {
            if (!set.get(i)) {
                return false;
            }
        }
        return true;
    }

    public List<FacetLabel> facetLabels() {
        return facetsOf(whole()).stream().map(part -> part.halfSpace().label()).toList();
    }

    /** The vertices that lie neither at infinity, nor on a wall, nor in a left-out facet. */
    public List<CellVertex> innerVertices(Predicate<FacetLabel> isLeftOut) {
        BitSet inner = whole();
        facetsOf(whole()).stream()
                .filter(part -> isLeftOut.test(part.halfSpace().label()))
                .forEach(part -> inner.andNot(part.vertices()));
        for (int plane = 0; plane < verticesOnPlane.length; plane++) {
            if (polytope.halfSpaces.get(plane).wall != FacetLabel.NONE) {
                inner.andNot(verticesOnPlane[plane]);
            }
        }
        return inner.stream()
                .mapToObj(index -> {
                    PolytopeVertex vertex = polytope.vertices.get(index);
                    int member = polytope.halfSpaces.get(vertex.tight[0]).inner;
                    return new CellVertex(
                            polytope.roundedVertex(index),
                            member,
                            other -> vertex.side(polytope.frame.bisector(member, other)) == 0);
                })
                .toList();
    }

    /**
     * A pulling triangulation, as the vertices of each simplex: every face is the cone from its first vertex over the
     * facets that miss that vertex.
     */
    public List<int[]> simplices() {
        List<int[]> simplices = new ArrayList<>();
        triangulate(whole(), new int[polytope.dimension + 1], 0, simplices);
        return simplices;
    }

    private void triangulate(BitSet face, int[] simplex, int depth, List<int[]> simplices) {
        simplex[depth] = face.nextSetBit(0);
        if (depth == polytope.dimension) {
            simplices.add(simplex.clone());
            return;
        }
        for (Subface part : facetsOf(face)) {
            if (!part.vertices().get(simplex[depth])) {
                triangulate(part.vertices(), simplex, depth + 1, simplices);
            }
        }
    }

    /** A facet's vertices, in the plane and in 3D in the order that {@link MeasuredFacet} promises. */
    int[] ordered(BitSet facet) {
        int[] ring = polytope.dimension == 3
                ? ring(facet, facetsOf(facet))
                : facet.stream().toArray();
        if (polytope.dimension == 2 || polytope.dimension == 3) {
            // The ring's first d vertices and any vertex off the facet make a simplex with the ring's orientation.
            int[] simplex = Arrays.copyOf(ring, polytope.dimension + 1);
            simplex[polytope.dimension] = facet.nextClearBit(0);
            if (EchelonForm.determinant(polytope.exactVertices(simplex)).signum() <= 0) {
                return IntArrays.of(ring.length, i -> ring[ring.length - 1 - i]);
            }
        }
        return ring;
    }

    private static int[] ring(BitSet face, List<Subface> edges) {
        int[] ring = face.stream().toArray();
        for (int i = 1; i < ring.length; i++) {
            for (Subface edge : edges) {
                int first = edge.vertices().nextSetBit(0);
                int other = first == ring[i - 1] ? edge.vertices().nextSetBit(first + 1) : first;
                if (edge.vertices().get(ring[i - 1]) && (i == 1 || other != ring[i - 2])) {
                    ring[i] = other;
                }
            }
        }
        return ring;
    }

    /** A two-dimensional face, with its vertices and edges in cyclic order. */
    public PolygonalFace polygonOf(Subface face) {
        List<Subface> edges = facetsOf(face.vertices());
        int[] ring = polytope.dimension == 3 ? ordered(face.vertices()) : ring(face.vertices(), edges);
        HalfSpace[] sides = new HalfSpace[ring.length];
        Arrays.setAll(
                sides,
                i -> edges.stream()
                        .filter(edge ->
                                edge.vertices().get(ring[i]) && edge.vertices().get(ring[(i + 1) % ring.length]))
                        .findFirst()
                        .orElseThrow()
                        .halfSpace());
        return new PolygonalFace(
                face.halfSpace(),
                Arrays.stream(ring).mapToObj(polytope::localVertex).toArray(LocalVertex[]::new),
                sides);
    }
}
