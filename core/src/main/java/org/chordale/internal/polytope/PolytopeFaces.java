package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellShape;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.EchelonForm;

/** The faces of a finished {@link Polytope}, each as the set of its corners. */
public final class PolytopeFaces {
    private final Polytope polytope;
    private final BitSet[] cornersOnCut;
    private final BitSet crowded = new BitSet();

    /** A face's facet, and a cut on which that lies and the face does not. */
    public record Subface(BitSet corners, HalfSpace halfSpace) {}

    public PolytopeFaces(Polytope polytope) {
        this.polytope = polytope;
        this.cornersOnCut = new BitSet[polytope.halfSpaces.size()];
        Arrays.setAll(cornersOnCut, cut -> new BitSet());
        for (int i = 0; i < polytope.corners.size(); i++) {
            int[] tight = polytope.corners.get(i).tight;
            crowded.set(i, tight.length > polytope.dimension);
            for (int cut : tight) {
                cornersOnCut[cut].set(i);
            }
        }
    }

    public BitSet whole() {
        BitSet all = new BitSet();
        all.set(0, polytope.corners.size());
        return all;
    }

    /** The largest proper parts that the cuts leave of a face. Where no corner has a spare cut, all are largest. */
    public List<Subface> facetsOf(BitSet face) {
        List<Subface> parts = new ArrayList<>();
        for (int cut = 0; cut < cornersOnCut.length; cut++) {
            if (cornersOnCut[cut].intersects(face)) {
                BitSet part = (BitSet) face.clone();
                part.and(cornersOnCut[cut]);
                if (!part.equals(face)) {
                    parts.add(new Subface(part, polytope.halfSpaces.get(cut)));
                }
            }
        }
        if (!face.intersects(crowded)) {
            return parts;
        }
        parts.sort((a, b) -> b.corners().cardinality() - a.corners().cardinality());
        List<Subface> largest = new ArrayList<>();
        for (Subface part : parts) {
            if (largest.stream().noneMatch(other -> contains(other.corners(), part.corners()))) {
                largest.add(part);
            }
        }
        return largest;
    }

    /** All cuts that a face lies on. */
    public List<HalfSpace> halfSpacesThrough(BitSet face) {
        return Arrays.stream(polytope.corners.get(face.nextSetBit(0)).tight)
                .filter(cut -> contains(cornersOnCut[cut], face))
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

    /** What the polytope's facets lie on. */
    public List<FacetLabel> facetLabels() {
        return facetsOf(whole()).stream().map(part -> part.halfSpace().label()).toList();
    }

    /** A triangulation, as the corners of each simplex: every face is the cone from its first corner over the facets that miss it. */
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
            if (!part.corners().get(simplex[depth])) {
                triangulate(part.corners(), simplex, depth + 1, simplices);
            }
        }
    }

    /** In the plane and in 3D, a facet's corners in the order that {@link CellShape.MeasuredFacet} promises. */
    int[] ordered(BitSet facet) {
        int[] ring = polytope.dimension == 3
                ? ring(facet, facetsOf(facet))
                : facet.stream().toArray();
        if (polytope.dimension == 2 || polytope.dimension == 3) {
            // The ring's first corners and any corner off the facet make a simplex, whose orientation tells.
            int[] simplex = Arrays.copyOf(ring, polytope.dimension + 1);
            simplex[polytope.dimension] = facet.nextClearBit(0);
            if (EchelonForm.determinant(polytope.exactCorners(simplex)).signum() <= 0) {
                return IntStream.range(0, ring.length)
                        .map(i -> ring[ring.length - 1 - i])
                        .toArray();
            }
        }
        return ring;
    }

    private static int[] ring(BitSet face, List<Subface> edges) {
        int[] ring = face.stream().toArray();
        for (int i = 1; i < ring.length; i++) {
            for (Subface edge : edges) {
                int first = edge.corners().nextSetBit(0);
                int other = first == ring[i - 1] ? edge.corners().nextSetBit(first + 1) : first;
                if (edge.corners().get(ring[i - 1]) && (i == 1 || other != ring[i - 2])) {
                    ring[i] = other;
                }
            }
        }
        return ring;
    }

    /** For a face of two dimensions. */
    public PolygonalFace polygonOf(Subface face) {
        List<Subface> edges = facetsOf(face.corners());
        int[] ring = polytope.dimension == 3 ? ordered(face.corners()) : ring(face.corners(), edges);
        HalfSpace[] sides = new HalfSpace[ring.length];
        Arrays.setAll(
                sides,
                i -> edges.stream()
                        .filter(edge ->
                                edge.corners().get(ring[i]) && edge.corners().get(ring[(i + 1) % ring.length]))
                        .findFirst()
                        .orElseThrow()
                        .halfSpace());
        return new PolygonalFace(
                face.halfSpace(), Arrays.stream(ring).mapToObj(polytope::corner).toArray(LocalVertex[]::new), sides);
    }
}
