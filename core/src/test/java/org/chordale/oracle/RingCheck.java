package org.chordale.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chordale.Box;
import org.chordale.Tile;
import org.chordale.Tiling;

/**
 * Proves, in exact arithmetic, that rounded rings tile a box: each is simple and counter-clockwise, every segment is
 * matched by its reverse unless it lies on the box, and the areas add up.
 */
public final class RingCheck {
    private record Point(double x, double y) {}

    private record Segment(Point from, Point to) {
        boolean holds(Point p) {
            return p.x >= Math.min(from.x, to.x)
                    && p.x <= Math.max(from.x, to.x)
                    && p.y >= Math.min(from.y, to.y)
                    && p.y <= Math.max(from.y, to.y)
                    && !p.equals(from)
                    && !p.equals(to)
                    && side(p) == 0;
        }

        int side(Point p) {
            return cross(from, to, p).signum();
        }

        boolean separates(Segment other) {
            return side(other.from) * side(other.to) < 0;
        }
    }

    private RingCheck() {}

    public static void assertRingsTile(Tiling tiling) {
        Box box = tiling.box();
        Set<Segment> all = new HashSet<>();
        Rational doubled = Rational.ZERO;
        for (Tile tile : tiling.tiles()) {
            List<Segment> segments = new ArrayList<>();
            for (double[] ring : tile.rings()) {
                doubled = doubled.plus(addRing(ring, segments));
            }
            for (Segment segment : segments) {
                assertThat(all.add(segment)).isTrue();
                assertThat(segments)
                        .as("%s is simple", tile)
                        .noneMatch(other -> segment.holds(other.from)
                                || other.equals(new Segment(segment.to, segment.from))
                                || (segment.separates(other) && other.separates(segment)));
            }
        }
        assertThat(all).allMatch(s -> all.contains(new Segment(s.to, s.from)) != isOnWall(s, box));
        Point corner = new Point(box.min(0), box.min(1));
        Rational area = cross(corner, new Point(box.max(0), box.min(1)), new Point(box.min(0), box.max(1)));
        assertThat(doubled).isEqualByComparingTo(area.plus(area));
    }

    /** Returns twice the ring's area. */
    private static Rational addRing(double[] ring, List<Segment> segments) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < ring.length; i += 2) {
            points.add(new Point(ring[i], ring[i + 1]));
        }
        assertThat(new HashSet<>(points)).hasSameSizeAs(points);
        Rational doubled = Rational.ZERO;
        for (int i = 0; i < points.size(); i++) {
            Segment segment = new Segment(points.get(i), points.get((i + 1) % points.size()));
            segments.add(segment);
            doubled = doubled.plus(cross(points.get(0), segment.from, segment.to));
        }
        assertThat(doubled.signum()).isPositive();
        return doubled;
    }

    private static boolean isOnWall(Segment s, Box box) {
        return (s.from.x == s.to.x && (s.to.x == box.min(0) || s.to.x == box.max(0)))
                || (s.from.y == s.to.y && (s.to.y == box.min(1) || s.to.y == box.max(1)));
    }

    private static Rational cross(Point a, Point b, Point c) {
        return gap(b.x, a.x).times(gap(c.y, a.y)).minus(gap(b.y, a.y).times(gap(c.x, a.x)));
    }

    private static Rational gap(double a, double b) {
        return Rational.of(a).minus(Rational.of(b));
    }
}
