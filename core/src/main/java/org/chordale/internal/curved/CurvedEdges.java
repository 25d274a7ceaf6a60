package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.internal.model.Conic;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.polytope.PolygonalFace;
import org.chordale.internal.sites.StoredSites;

/** Turns the exact edges of a curved cell in the plane into arcs in doubles. */
final class CurvedEdges {
    /** Ends this near, as an angle, may be those of almost nothing or of almost all of a circle. */
    private static final double CLOSE = 1e-5;

    private CurvedEdges() {}

    /**
     * The edge along a passage. Of the cell's sites and those of the neighbor, {@code own} and {@code other} are the first
     * that differ.
     */
    static ConicArc arcOf(QuadricArc passage, Quadric quadric, int own, int other, int across) {
        StoredSites sites = quadric.frame.sites();
        int a = Math.min(own, other);
        int b = Math.max(own, other);
        boolean backwards = (a == own) != (quadric.frame.direction() > 0);
        double[] near = {sites.coordinate(a, 0), sites.coordinate(a, 1)};
        double[] far = {sites.coordinate(b, 0), sites.coordinate(b, 1)};
        double distance = Math.hypot(far[0] - near[0], far[1] - near[1]);
        double[] axis = {(far[0] - near[0]) / distance, (far[1] - near[1]) / distance};
        Conic profile = Conic.of(quadric.isCone, distance, sites.coordinate(a, 2), sites.coordinate(b, 2));
        double[][] ends = {passage.start(quadric), passage.end(quadric)};
        ConicArc curve = new ConicArc(
                profile,
                near,
                far,
                axis,
                0,
                0,
                backwards ? new double[][] {ends[1], ends[0]} : ends,
                backwards,
                across);
        if (passage.from() == null) {
            return new ConicArc(
                    profile,
                    near,
                    far,
                    axis,
                    0,
                    profile.period(),
                    new double[][] {curve.pointAt(0), curve.pointAt(0)},
                    backwards,
                    across);
        }
        double from = curve.parameterOf(0);
        double to = curve.parameterOf(1);
        if (profile.isCircle() && Math.abs(Math.IEEEremainder(profile.angle(to - from), 2 * Math.PI)) < CLOSE) {
            to = from + Math.IEEEremainder(to - from, profile.period());
            to += holds(passage.face(), quadric, curve.pointAt(from + profile.period() / 2))
                            && isFirstOfShortOnes(passage, quadric, profile)
                    ? profile.period()
                    : 0;
        } else if (profile.isCircle() && to < from) {
            to += profile.period();
        }
        return new ConicArc(profile, near, far, axis, from, Math.max(from, to), curve.ends(), backwards, across);
    }

    /** Whether the face has a point of its circle that is far from the ends of its passages. */
    private static boolean holds(PolygonalFace rim, Quadric quadric, double[] point) {
        double[] local = {point[0] - quadric.frame.origin(0), point[1] - quadric.frame.origin(1)};
        return Arrays.stream(rim.sides())
                .allMatch(side -> side.wall == FacetLabel.HORIZON || quadric.excess(side, local) <= 0);
    }

    /** Whether no other passage of the face is clearly long, or has been taken for the long one. */
    private static boolean isFirstOfShortOnes(QuadricArc passage, Quadric quadric, Conic profile) {
        List<QuadricArc> all = QuadricArc.of(passage.face(), quadric);
        double[] here = passage.start(quadric);
        return all.get(0).equals(passage)
                && all.stream()
                        .flatMap(other -> Stream.of(other.start(quadric), other.end(quadric)))
                        .allMatch(
                                point -> profile.angle(Math.hypot(point[0] - here[0], point[1] - here[1])) < 4 * CLOSE);
    }
}
