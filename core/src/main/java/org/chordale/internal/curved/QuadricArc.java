package org.chordale.internal.curved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.polytope.LocalVertex;
import org.chordale.internal.polytope.PolygonalFace;
import org.jspecify.annotations.Nullable;

/**
 * An arc in which a face of two dimensions meets the {@link Quadric}. Going around the face, one leaves the inside where
 * an arc starts, and enters it where that arc ends, so no two irrational points are ever compared.
 *
 * @param from absent, as is {@code to}, for a whole closed curve
 */
record QuadricArc(
        PolygonalFace face,
        @Nullable Crossing from,
        @Nullable Crossing to) {
    /**
     * A point where a side meets the surface.
     *
     * @param sign -1 where the side enters, 1 where it leaves, and 0 where it touches
     */
    record Crossing(int side, int sign) {}

    /** In the plane. */
    static List<QuadricArc> of(PolygonalFace rim, Quadric quadric) {
        return quadric.mayCross(rim.halfSpace())
                ? of(rim, quadric, () -> quadric.mayClose(rim.halfSpace()) && isHeld(rim, quadric))
                : List.of();
    }

    /** {@code closes} tells, where the face's boundary has no point inside, whether the face has. */
    static List<QuadricArc> of(PolygonalFace rim, Quadric quadric, BooleanSupplier closes) {

        LocalVertex[] corners = rim.corners();
        int[] sides = new int[corners.length];
        Arrays.setAll(sides, i -> quadric.side(corners[i]));
        List<Crossing> events = new ArrayList<>(4);
        boolean reachesInside = false;
        for (int i = 0; i < sides.length; i++) {
            int next = (i + 1) % sides.length;
            int dip = sides[i] < 0 || sides[next] < 0 ? 1 : quadric.dip(corners[i], corners[next]);
            reachesInside |= dip > 0;
            if (dip == 0 || (dip > 0 && sides[i] >= 0)) {
                events.add(new Crossing(i, -dip));
            }
            if (dip > 0 && sides[next] >= 0) {
                events.add(new Crossing(i, 1));
            }
        }
        if (!reachesInside && !closes.getAsBoolean()) {
            return List.of();
        }
        if (events.isEmpty()) {
            return reachesInside ? List.of() : List.of(new QuadricArc(rim, null, null));
        }
        List<QuadricArc> passages = new ArrayList<>(2);
        for (int i = 0; i < events.size(); i++) {
            Crossing from = events.get(i);
            // Leaving at a corner and entering again there makes no arc.
            Crossing to = events.get((i + 1) % events.size());
            int corner = (from.side() + 1) % sides.length;
            if (from.sign() == 0 || (from.sign() > 0 && !(sides[corner] == 0 && to.side() == corner))) {
                passages.add(new QuadricArc(rim, from, to));
            }
        }
        return passages;
    }

    /** For a face whose boundary has no point inside. In the plane, the center of its circle tells. */
    private static boolean isHeld(PolygonalFace rim, Quadric quadric) {

        if (rim.halfSpace().wall == FacetLabel.HORIZON) {
            return Arrays.stream(rim.sides())
                    .filter(side -> side.wall != FacetLabel.HORIZON)
                    .map(side -> LiftedLine.equation(side, quadric))
                    .allMatch(side -> side[side[2].signum() == 0 ? 3 : 2].signum() < 0);
        }
        int rough = HullQuadricFilter.sideOfHull(List.of(rim.corners()), quadric);
        if (rough != Filter.UNSURE) {
            return rough < 0;
        }
        LazyExact[] plane = LiftedLine.equation(rim.halfSpace(), quadric);
        LazyExact unit = LazyExact.of(-quadric.frame.unit());
        LazyExact twice = plane[2].plus(plane[2]);
        LazyExact[] center = {
            plane[0].times(plane[2]).times(unit),
            plane[1].times(plane[2]).times(unit),
            LazyExact.ZERO
                    .minus(plane[0].times(plane[0])
                            .plus(plane[1].times(plane[1]))
                            .times(unit))
                    .minus(twice.times(plane[3])),
            twice.times(plane[2])
        };
        return Arrays.stream(rim.sides())
                        .filter(side -> side.wall != FacetLabel.HORIZON)
                        .map(side -> LiftedLine.equation(side, quadric))
                        .allMatch(side -> IntStream.range(0, 4)
                                        .mapToObj(i -> side[i].times(center[i]))
                                        .reduce(LazyExact.ZERO, LazyExact::plus)
                                        .signum()
                                < 0)
                && quadric.form(center, center).signum() < 0;
    }

    /** Where the arc starts, correctly rounded; empty at infinity, and for a whole closed curve. */
    double[] start(Quadric quadric) {
        return place(from, quadric);
    }

    double[] end(Quadric quadric) {
        return place(to, quadric);
    }

    private double[] place(@Nullable Crossing event, Quadric quadric) {
        if (event == null || face.sides()[event.side()].wall == FacetLabel.HORIZON) {
            return new double[0];
        }
        LiftedLine chord = quadric.dimension == 2
                ? LiftedLine.of(face.halfSpace(), face.sides()[event.side()], quadric)
                : LiftedLine.of(
                        face.corners()[event.side()], face.corners()[(event.side() + 1) % face.corners().length]);
        return chord.root(quadric, event.sign());
    }
}
