package org.chordale.oracle;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;

/** Cells straight from the definition: a box, cut by the half-planes of the pairs of sites, in integers. */
public final class PlaneOracle {
    /** The function a x + b y + c of a point; as a half-plane, where that is at most zero. */
    private record AffineFunction(BigInteger a, BigInteger b, BigInteger c, boolean wall) {
        static AffineFunction of(Rational a, Rational b, Rational c, BigInteger scale, boolean wall) {
            return new AffineFunction(scaled(a, scale), scaled(b, scale), scaled(c, scale), wall);
        }

        static BigInteger scaled(Rational value, BigInteger scale) {
            return value.above().multiply(scale).divide(value.below());
        }

        BigInteger at(Point p) {
            return a.multiply(p.x).add(b.multiply(p.y)).add(c.multiply(p.w));
        }

        AffineFunction minus(AffineFunction other) {
            return new AffineFunction(a.subtract(other.a), b.subtract(other.b), c.subtract(other.c), false);
        }

        /** The weight is positive where the other line turns left from this one. */
        Point meet(AffineFunction other) {
            return new Point(
                    b.multiply(other.c).subtract(c.multiply(other.b)),
                    c.multiply(other.a).subtract(a.multiply(other.c)),
                    a.multiply(other.b).subtract(b.multiply(other.a)));
        }
    }

    private record Point(BigInteger x, BigInteger y, BigInteger w) {}

    /** A side of a cell: where it starts, and the sites across it, or null at the box. */
    public record Side(Rational x, Rational y, List<Integer> across) {}

    private final List<AffineFunction> functions = new ArrayList<>();

    public PlaneOracle(Sites sites, boolean farthest) {
        Rational sign = Rational.of(farthest ? -1 : 1);
        Rational slope = sign.times(Rational.of(-2));
        List<Rational[]> rows = new ArrayList<>();
        BigInteger scale = BigInteger.ONE;
        for (int site = 0; site < sites.size(); site++) {
            Rational x = Rational.of(sites.coordinate(site, 0));
            Rational y = Rational.of(sites.coordinate(site, 1));
            Rational height = x.times(x).plus(y.times(y)).minus(weight(sites, site));
            rows.add(new Rational[] {slope.times(x), slope.times(y), sign.times(height)});
            scale = scale.max(x.below()).max(y.below()).max(height.below());
        }
        for (Rational[] row : rows) {
            functions.add(AffineFunction.of(row[0], row[1], row[2], scale, false));
        }
    }

    public static Rational weight(Sites sites, int site) {
        if (sites.hasRadii()) {
            return Rational.of(sites.radius(site)).times(Rational.of(sites.radius(site)));
        }
        return Rational.of(sites.hasWeights() ? sites.weight(site) : 0);
    }

    /** The cell within a box so large that it holds every vertex; no sides if it has no area. */
    public List<Side> cell(List<Integer> sites) {
        int bits = functions.stream()
                .mapToInt(f -> Math.max(f.a.bitLength(), Math.max(f.b.bitLength(), f.c.bitLength())))
                .max()
                .orElse(0);
        Rational far = Rational.of(BigInteger.ONE.shiftLeft(2 * bits + 8), BigInteger.ONE);
        return cell(sites, Rational.ZERO.minus(far), Rational.ZERO.minus(far), far, far);
    }

    public List<Side> cell(List<Integer> sites, Box box) {
        return cell(
                sites,
                Rational.of(box.min(0)),
                Rational.of(box.min(1)),
                Rational.of(box.max(0)),
                Rational.of(box.max(1)));
    }

    /** Whether no other site beats one of these at the point. */
    public boolean admits(List<Integer> sites, double x, double y) {
        return violated(sites, point(x, y)) == null;
    }

    private static Point point(double x, double y) {
        BigInteger scale = Rational.of(x).below().max(Rational.of(y).below());
        return new Point(
                AffineFunction.scaled(Rational.of(x), scale), AffineFunction.scaled(Rational.of(y), scale), scale);
    }

    private List<Side> cell(List<Integer> sites, Rational minX, Rational minY, Rational maxX, Rational maxY) {
        for (int site : sites) {
            for (int earlier = 0; earlier < site; earlier++) {
                if (functions.get(earlier).equals(functions.get(site)) && !sites.contains(earlier)) {
                    return List.of();
                }
            }
        }
        List<AffineFunction> lines = List.of(wall(0, -1, minY), wall(1, 0, maxX), wall(0, 1, maxY), wall(-1, 0, minX));
        for (int i = 0; i < lines.size(); i++) {
            AffineFunction cut = violated(sites, corner(lines, i));
            if (cut != null) {
                lines = cut(lines, cut);
                i = -1;
            }
        }
        List<Side> sides = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Point from = corner(lines, i);
            Point to = corner(lines, (i + 1) % lines.size());
            Point within = new Point(from.x.add(to.x), from.y.add(to.y), from.w.add(to.w));
            AffineFunction line = lines.get(i);
            Point outward = new Point(line.a, line.b, BigInteger.ZERO);
            sides.add(new Side(
                    Rational.of(from.x, from.w),
                    Rational.of(from.y, from.w),
                    line.wall ? null : first(within, outward, sites.size())));
        }
        return sides;
    }

    private static AffineFunction wall(int a, int b, Rational position) {
        return AffineFunction.of(
                Rational.of(a), Rational.of(b), position.times(Rational.of(-a - b)), position.below(), true);
    }

    private static Point corner(List<AffineFunction> lines, int i) {
        return lines.get((i + lines.size() - 1) % lines.size()).meet(lines.get(i));
    }

    /** The half-plane of the cell that the point is farthest outside, or null. */
    private AffineFunction violated(List<Integer> sites, Point point) {
        BigInteger[] values = functions.stream().map(f -> f.at(point)).toArray(BigInteger[]::new);
        int worst = -1;
        int best = -1;
        for (int site = 0; site < values.length; site++) {
            if (sites.contains(site)) {
                worst = worst < 0 || values[site].compareTo(values[worst]) > 0 ? site : worst;
            } else {
                best = best < 0 || values[site].compareTo(values[best]) < 0 ? site : best;
            }
        }
        return best < 0 || values[worst].compareTo(values[best]) <= 0
                ? null
                : functions.get(worst).minus(functions.get(best));
    }

    /** Keeps the sides with an end strictly inside the half-plane, which cuts off at least one corner. */
    private static List<AffineFunction> cut(List<AffineFunction> lines, AffineFunction cut) {
        List<AffineFunction> kept = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            boolean startsInside = cut.at(corner(lines, i)).signum() < 0;
            boolean endsInside = cut.at(corner(lines, (i + 1) % lines.size())).signum() < 0;
            if (startsInside || endsInside) {
                kept.add(lines.get(i));
            }
            if (startsInside && !endsInside) {
                kept.add(cut);
            }
        }
        return kept;
    }

    /** The first k sites an infinitesimal step from a point. */
    private List<Integer> first(Point point, Point step, int k) {
        BigInteger[] values = functions.stream().map(f -> f.at(point)).toArray(BigInteger[]::new);
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.<Integer, BigInteger>comparing(i -> values[i])
                        .thenComparing(i -> functions.get(i).at(step)))
                .limit(k)
                .sorted()
                .toList();
    }
}
