package org.chordale.internal.curved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Filter;
import org.chordale.internal.exact.Real;
import org.chordale.internal.polytope.Rim;
import org.chordale.internal.polytope.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * An arc in which a face of two dimensions meets the {@link Quadric}. Going around the face, one leaves the inside where
 * an arc starts, and enters it where that arc ends, so no two irrational points are ever compared.
 *
 * @param from absent, as is {@code to}, for a whole closed curve
 */
public record Passage(
        Rim rim, @Nullable Event from, @Nullable Event to) {
    /**
     * A point where a side meets the surface.
     *
     * @param sign -1 where the side enters, 1 where it leaves, and 0 where it touches
     */
    record Event(int side, int sign) {}

    /** In the plane. */
    public static List<Passage> of(Rim rim, Quadric quadric) {
        return quadric.mayCross(rim.cut())
                ? of(rim, quadric, () -> quadric.mayClose(rim.cut()) && isHeld(rim, quadric))
                : List.of();
    }

    /** {@code closes} tells, where the face's boundary has no point inside, whether the face has. */
    static List<Passage> of(Rim rim, Quadric quadric, BooleanSupplier closes) {

        Vertex[] corners = rim.corners();
        int[] sides = new int[corners.length];
        Arrays.setAll(sides, i -> quadric.side(corners[i]));
        List<Event> events = new ArrayList<>(4);
        boolean reachesInside = false;
        for (int i = 0; i < sides.length; i++) {
            int next = (i + 1) % sides.length;
            int dip = sides[i] < 0 || sides[next] < 0 ? 1 : quadric.dip(corners[i], corners[next]);
            reachesInside |= dip > 0;
            if (dip == 0 || (dip > 0 && sides[i] >= 0)) {
                events.add(new Event(i, -dip));
            }
            if (dip > 0 && sides[next] >= 0) {
                events.add(new Event(i, 1));
            }
        }
        if (!reachesInside && !closes.getAsBoolean()) {
            return List.of();
        }
        if (events.isEmpty()) {
            return reachesInside ? List.of() : List.of(new Passage(rim, null, null));
        }
        List<Passage> passages = new ArrayList<>(2);
        for (int i = 0; i < events.size(); i++) {
            Event from = events.get(i);
            // Leaving at a corner and entering again there makes no arc.
            Event to = events.get((i + 1) % events.size());
            int corner = (from.side() + 1) % sides.length;
            if (from.sign() == 0 || (from.sign() > 0 && !(sides[corner] == 0 && to.side() == corner))) {
                passages.add(new Passage(rim, from, to));
            }
        }
        return passages;
    }

    /** For a face whose boundary has no point inside. In the plane, the center of its circle tells. */
    private static boolean isHeld(Rim rim, Quadric quadric) {

        if (rim.cut().wall == Cut.HORIZON) {
            return Arrays.stream(rim.sides())
                    .filter(side -> side.wall != Cut.HORIZON)
                    .map(side -> Chord.equation(side, quadric))
                    .allMatch(side -> side[side[2].signum() == 0 ? 3 : 2].signum() < 0);
        }
        int rough = Probe.sideOfHull(List.of(rim.corners()), quadric);
        if (rough != Filter.UNSURE) {
            return rough < 0;
        }
        Real[] plane = Chord.equation(rim.cut(), quadric);
        Real unit = Real.of(-quadric.hood.unit());
        Real twice = plane[2].plus(plane[2]);
        Real[] center = {
            plane[0].times(plane[2]).times(unit),
            plane[1].times(plane[2]).times(unit),
            Real.ZERO
                    .minus(plane[0].times(plane[0])
                            .plus(plane[1].times(plane[1]))
                            .times(unit))
                    .minus(twice.times(plane[3])),
            twice.times(plane[2])
        };
        return Arrays.stream(rim.sides())
                        .filter(side -> side.wall != Cut.HORIZON)
                        .map(side -> Chord.equation(side, quadric))
                        .allMatch(side -> IntStream.range(0, 4)
                                        .mapToObj(i -> side[i].times(center[i]))
                                        .reduce(Real.ZERO, Real::plus)
                                        .signum()
                                < 0)
                && quadric.form(center, center).signum() < 0;
    }

    /** Where the arc starts, correctly rounded; empty at infinity, and for a whole closed curve. */
    public double[] start(Quadric quadric) {
        return place(from, quadric);
    }

    public double[] end(Quadric quadric) {
        return place(to, quadric);
    }

    private double[] place(@Nullable Event event, Quadric quadric) {
        if (event == null || rim.sides()[event.side()].wall == Cut.HORIZON) {
            return new double[0];
        }
        Chord chord = quadric.dimension == 2
                ? Chord.of(rim.cut(), rim.sides()[event.side()], quadric)
                : Chord.of(rim.corners()[event.side()], rim.corners()[(event.side() + 1) % rim.corners().length]);
        return chord.root(quadric, event.sign());
    }
}
