package org.chordale.internal.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chordale.internal.exact.Cut;

/** The faces of a finished {@link Polytope}, each as the set of its corners. */
public final class Faces {
    private final Polytope polytope;
    private final BitSet[] cornersOnCut;
    private final BitSet crowded = new BitSet();

    /** A face's facet, and a cut on which that lies and the face does not. */
    public record Part(BitSet corners, Cut cut) {}

    public Faces(Polytope polytope) {
        this.polytope = polytope;
        this.cornersOnCut = new BitSet[polytope.cuts.size()];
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
    public List<Part> facetsOf(BitSet face) {
        List<Part> parts = new ArrayList<>();
        for (int cut = 0; cut < cornersOnCut.length; cut++) {
            if (cornersOnCut[cut].intersects(face)) {
                BitSet part = (BitSet) face.clone();
                part.and(cornersOnCut[cut]);
                if (!part.equals(face)) {
                    parts.add(new Part(part, polytope.cuts.get(cut)));
                }
            }
        }
        if (!face.intersects(crowded)) {
            return parts;
        }
        parts.sort((a, b) -> b.corners().cardinality() - a.corners().cardinality());
        List<Part> largest = new ArrayList<>();
        for (Part part : parts) {
            if (largest.stream().noneMatch(other -> contains(other.corners(), part.corners()))) {
                largest.add(part);
            }
        }
        return largest;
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
    public List<Border> borders() {
        return facetsOf(whole()).stream().map(part -> Border.of(part.cut())).toList();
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
        for (Part part : facetsOf(face)) {
            if (!part.corners().get(simplex[depth])) {
                triangulate(part.corners(), simplex, depth + 1, simplices);
            }
        }
    }
}
