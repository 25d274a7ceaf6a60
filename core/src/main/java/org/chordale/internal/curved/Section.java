package org.chordale.internal.curved;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Filter;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.Vertex;

/** Which faces of a lifted cell, in any dimension, pass through the {@link Quadric}, and so are faces of the curved cell. */
public final class Section {
    private final Quadric quadric;
    private final Faces faces;
    private final Vertex[] corners;
    private final BitSet inside = new BitSet();
    private final BitSet outside = new BitSet();
    private final Map<BitSet, Boolean> reaching = new HashMap<>();
    private final List<Faces.Part> facets;

    public Section(Polytope polytope, Quadric quadric) {
        this.quadric = quadric;
        this.faces = new Faces(polytope);
        this.corners = IntStream.range(0, polytope.cornerCount())
                .mapToObj(polytope::corner)
                .toArray(Vertex[]::new);
        for (int i = 0; i < corners.length; i++) {
            int side = quadric.side(corners[i]);
            inside.set(i, side < 0);
            outside.set(i, side > 0);
        }
        this.facets = faces.facetsOf(faces.whole());
    }

    /** The cuts of all the polytope's facets, of which those that do not cross may still shut out a part of the surface. */
    public List<Cut> cuts() {
        return facets.stream().map(Faces.Part::cut).toList();
    }

    /** The facets that cross. The cell is empty if there is none. */
    public List<Faces.Part> facets() {
        return crossing(facets, quadric.dimension);
    }

    /** Those facets that cross, of a face of the given dimension in the polytope. */
    public List<Faces.Part> facetsOf(Faces.Part face, int rank) {
        return crossing(faces.facetsOf(face.corners()), rank - 1);
    }

    /** For a face of two dimensions. */
    public List<Passage> passagesOf(Faces.Part face) {
        return Passage.of(faces.rimOf(face), quadric, () -> reachesInside(face, 2));
    }

    /** All arcs that are edges of the cell. */
    public List<Passage> passages() {
        Collection<Faces.Part> level = facets().stream()
                .filter(facet -> facet.cut().wall != Cut.HORIZON)
                .toList();
        for (int rank = quadric.dimension; rank > 2; rank--) {
            Map<BitSet, Faces.Part> below = new LinkedHashMap<>();
            for (Faces.Part face : level) {
                facetsOf(face, rank).stream()
                        .filter(part -> part.cut().wall != Cut.HORIZON)
                        .forEach(part -> below.putIfAbsent(part.corners(), part));
            }
            level = below.values();
        }
        return level.stream().flatMap(face -> passagesOf(face).stream()).toList();
    }

    private List<Faces.Part> crossing(List<Faces.Part> parts, int rank) {
        return parts.stream()
                .filter(part -> part.corners().intersects(outside) && reachesInside(part, rank))
                .toList();
    }

    private boolean reachesInside(Faces.Part whole, int rank) {
        BitSet face = whole.corners();
        if (!quadric.mayCross(whole.cut())) {
            return false;
        }
        Boolean known = face.intersects(inside) ? Boolean.TRUE : reaching.get(face);
        if (known == null) {
            List<Vertex> own = face.stream().mapToObj(i -> corners[i]).toList();
            int rough = rank == 1 ? (quadric.dip(own.get(0), own.get(1)) > 0 ? -1 : 1) : Probe.sideOfHull(own, quadric);
            if (rough != Filter.UNSURE) {
                known = rough < 0;
            } else {
                List<Faces.Part> parts = faces.facetsOf(face);
                known = parts.stream().anyMatch(part -> reachesInside(part, rank - 1))
                        || ((rank < quadric.dimension || quadric.mayClose(whole.cut()))
                                && quadric.isHeldBy(
                                        faces.cutsThrough(face),
                                        parts.stream().map(Faces.Part::cut).toList()));
            }
            reaching.put(face, known);
        }
        return known;
    }
}
