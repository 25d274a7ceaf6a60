package org.chordale.oracle;

import static org.assertj.core.api.Assertions.fail;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Tile;
import org.chordale.Tiling;

/**
 * Proves, in exact arithmetic, that polygons with holes tile a box. Unlike {@link RingCheck} it sweeps over the
 * segments, since curved tiles have thousands.
 *
 * <p>Every segment is matched by its reverse unless it lies on the box, and the areas add up, so the winding numbers of
 * all rings add up to 1 in the box. The rings are simple and properly nested, so no polygon has a negative one. Hence
 * each point is in just one polygon.
 */
public final class PolygonCheck {
    private record Point(double x, double y) {}

    private record Segment(Point from, Point to) {
        double west() {
            return Math.min(from.x, to.x);
        }

        /** Whether a point lies on the segment, between its ends. */
        boolean holds(Point p) {
            return (p.x > from.x != p.x > to.x || p.x == from.x || p.x == to.x)
                    && (p.y > from.y != p.y > to.y || p.y == from.y || p.y == to.y)
                    && !p.equals(from)
                    && !p.equals(to)
                    && side(p) == 0;
        }

        int side(Point p) {
            return cross(from, to, exact(p.x), exact(p.y)).signum();
        }

        boolean separates(Segment other) {
            return side(other.from) * side(other.to) < 0;
        }

        boolean meets(Segment other) {
            if (Math.max(from.y, to.y) < Math.min(other.from.y, other.to.y)
                    || Math.min(from.y, to.y) > Math.max(other.from.y, other.to.y)) {
                return false;
            }
            Set<Point> ends = new HashSet<>(List.of(from, to, other.from, other.to));
            return ends.size() == 2
                    || holds(other.from)
                    || holds(other.to)
                    || other.holds(from)
                    || other.holds(to)
                    || (ends.size() == 4 && separates(other) && other.separates(this));
        }
    }

    private PolygonCheck() {}

    public static void assertPolygonsTile(Tiling tiling, String input) {
        Box box = tiling.box();
        Set<Segment> all = new HashSet<>();
        BigDecimal doubled = BigDecimal.ZERO;
        for (Tile tile : tiling.tiles()) {
            List<List<List<Segment>>> polygons = tile.polygons().stream()
                    .map(polygon ->
                            polygon.stream().map(PolygonCheck::segmentsOf).toList())
                    .toList();
            List<Segment> segments = new ArrayList<>();
            for (List<List<Segment>> polygon : polygons) {
                for (int i = 0; i < polygon.size(); i++) {
                    List<Segment> ring = polygon.get(i);
                    BigDecimal area = ring.stream()
                            .map(s -> cross(s.from, s.to, BigDecimal.ZERO, BigDecimal.ZERO))
                            .reduce(BigDecimal.ZERO, BigDecimal::add);
                    require(area.signum() == (i == 0 ? 1 : -1), "a ring runs the wrong way in", tile, input);
                    require(
                            ring.stream().map(Segment::from).distinct().count() == ring.size(),
                            "a point is repeated in",
                            tile,
                            input);
                    doubled = doubled.add(area);
                    segments.addAll(ring);
                }
            }
            requireNoCrossing(segments, tile, input);
            requireNesting(polygons, tile, input);
            segments.forEach(segment -> require(all.add(segment), "two tiles have", segment, input));
        }
        all.forEach(
                s -> require(all.contains(new Segment(s.to, s.from)) != isOnWall(s, box), "no tile matches", s, input));
        BigDecimal area = exact(box.max(0))
                .subtract(exact(box.min(0)))
                .multiply(exact(box.max(1)).subtract(exact(box.min(1))));
        require(doubled.compareTo(area.add(area)) == 0, "the areas do not add up to", box, input);
    }

    private static void require(boolean holds, String fault, Object where, String input) {
        if (!holds) {
            fail(fault + " " + where + " " + input);
        }
    }

    private static List<Segment> segmentsOf(double[] ring) {
        return IntStream.range(0, ring.length / 2)
                .mapToObj(i -> new Segment(
                        new Point(ring[2 * i], ring[2 * i + 1]),
                        new Point(ring[(2 * i + 2) % ring.length], ring[(2 * i + 3) % ring.length])))
                .toList();
    }

    private static void requireNoCrossing(List<Segment> segments, Tile tile, String input) {
        segments.sort(Comparator.comparingDouble(Segment::west));
        for (int i = 0; i < segments.size(); i++) {
            Segment a = segments.get(i);
            for (int j = i + 1; j < segments.size() && segments.get(j).west() <= Math.max(a.from.x, a.to.x); j++) {
                require(!a.meets(segments.get(j)), "segments meet in", tile, input);
            }
        }
    }

    /** A hole is in its own shell and in none of that one's other holes, and a shell is in no other polygon. */
    private static void requireNesting(List<List<List<Segment>>> polygons, Tile tile, String input) {
        for (List<List<Segment>> polygon : polygons) {
            for (int i = 1; i < polygon.size(); i++) {
                for (int j = 0; j < polygon.size(); j++) {
                    require(
                            i == j || encloses(polygon.get(j), polygon.get(i)) == (j == 0),
                            "a hole is astray in",
                            tile,
                            input);
                }
            }
            for (List<List<Segment>> other : polygons) {
                require(
                        other.equals(polygon)
                                || other.stream()
                                                        .filter(ring -> encloses(ring, polygon.get(0)))
                                                        .count()
                                                % 2
                                        == 0,
                        "parts overlap in",
                        tile,
                        input);
            }
        }
    }

    /** By the midpoint of a side, and a ray from there to the east. */
    private static boolean encloses(List<Segment> outer, List<Segment> inner) {
        Segment side = inner.get(0);
        BigDecimal x = exact(side.from.x).add(exact(side.to.x)).multiply(exact(0.5));
        BigDecimal y = exact(side.from.y).add(exact(side.to.y)).multiply(exact(0.5));
        return outer.stream()
                                .filter(s -> Math.max(s.from.y, s.to.y) >= Math.min(side.from.y, side.to.y)
                                        && Math.min(s.from.y, s.to.y) <= Math.max(side.from.y, side.to.y))
                                .filter(s -> exact(s.from.y).compareTo(y) > 0
                                        != exact(s.to.y).compareTo(y) > 0)
                                .filter(s -> cross(s.from, s.to, x, y).signum() == (s.to.y > s.from.y ? 1 : -1))
                                .count()
                        % 2
                == 1;
    }

    private static boolean isOnWall(Segment s, Box box) {
        return (s.from.x == s.to.x && (s.to.x == box.min(0) || s.to.x == box.max(0)))
                || (s.from.y == s.to.y && (s.to.y == box.min(1) || s.to.y == box.max(1)));
    }

    private static BigDecimal cross(Point a, Point b, BigDecimal x, BigDecimal y) {
        return exact(a.x)
                .subtract(x)
                .multiply(exact(b.y).subtract(y))
                .subtract(exact(a.y).subtract(y).multiply(exact(b.x).subtract(x)));
    }

    private static BigDecimal exact(double value) {
        return new BigDecimal(value);
    }
}
