package org.chordale.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Side;
import org.chordale.Sites;
import org.chordale.Space;

/**
 * Cells on the sphere and in the two-sided plane, from the definition: every set of k sites is tried, in long integers.
 * Those are exact in the two-sided plane. On the sphere they have 640 bits, and what cancels to 560 of them is zero.
 */
public final class ClosedOracle {
    private static final int BITS = 640;
    private static final int NOISE = 80;
    private static final MathContext DIGITS = new MathContext(210);
    private static final BigDecimal PI = pi();

    private final List<BigInteger[]> vectors = new ArrayList<>();
    private final boolean exact;

    public ClosedOracle(Sites sites, boolean farthest) {
        exact = sites.space() == Space.TWO_SIDED;
        List<BigDecimal[]> decimals = IntStream.range(0, sites.size())
                .mapToObj(site -> exact ? lifted(sites, site) : onSphere(sites, site))
                .toList();
        int digits = decimals.stream()
                .flatMap(Arrays::stream)
                .mapToInt(BigDecimal::scale)
                .max()
                .orElse(0);
        BigDecimal unit =
                exact ? BigDecimal.TEN.pow(Math.max(0, digits)) : new BigDecimal(BigInteger.ONE.shiftLeft(BITS));
        decimals.forEach(vector -> vectors.add(Arrays.stream(vector)
                .map(x -> x.multiply(farthest ? unit.negate() : unit).toBigInteger())
                .toArray(BigInteger[]::new)));
        int longest = vectors.stream()
                .flatMap(Arrays::stream)
                .mapToInt(BigInteger::bitLength)
                .max()
                .orElse(0);
        BigInteger huge = BigInteger.ONE.shiftLeft(4 * longest + 64);
        for (int site = 0; site < sites.size(); site++) {
            if (sites.side(site) == Side.BACK) {
                vectors.get(site)[2] = vectors.get(site)[2].subtract(farthest ? huge.negate() : huge);
            }
        }
    }

    private static BigDecimal[] lifted(Sites sites, int site) {
        BigDecimal x = new BigDecimal(sites.coordinate(site, 0));
        BigDecimal y = new BigDecimal(sites.coordinate(site, 1));
        BigDecimal weight = sites.hasRadii()
                ? new BigDecimal(sites.radius(site)).pow(2)
                : new BigDecimal(sites.hasWeights() ? sites.weight(site) : 0);
        return Stream.of(x.add(x), y.add(y), weight.subtract(x.pow(2)).subtract(y.pow(2)))
                .map(value -> sites.side(site) == Side.BACK ? value.negate() : value)
                .toArray(BigDecimal[]::new);
    }

    private static BigDecimal[] onSphere(Sites sites, int site) {
        double angle = sites.hasRadii() ? sites.radius(site) / 6_371_008.8 : 0;
        double half = StrictMath.sin(angle / 2);
        BigDecimal length = BigDecimal.ONE.add(new BigDecimal(2 * half * half / StrictMath.cos(angle)));
        BigDecimal longitude = radians(sites.coordinate(site, 0));
        BigDecimal latitude = radians(sites.coordinate(site, 1));
        BigDecimal ring = length.multiply(series(latitude, 0));
        return new BigDecimal[] {
            ring.multiply(series(longitude, 0)),
            ring.multiply(series(longitude, 1)),
            length.multiply(series(latitude, 1))
        };
    }

    private static BigDecimal radians(double degrees) {
        return new BigDecimal(degrees).multiply(PI).divide(BigDecimal.valueOf(180), DIGITS);
    }

    /** The cosine from power 0, and the sine from power 1. */
    private static BigDecimal series(BigDecimal x, int power) {
        BigDecimal term = x.pow(power);
        BigDecimal square = x.pow(2, DIGITS);
        BigDecimal sum = BigDecimal.ZERO;
        for (long n = power + 1L;
                term.signum() != 0 && term.scale() - term.precision() < DIGITS.getPrecision();
                n += 2) {
            sum = sum.add(term, DIGITS);
            term = term.multiply(square).divide(BigDecimal.valueOf(-n * (n + 1)), DIGITS);
        }
        return sum;
    }

    /** Each step of x + sin x triples the digits. */
    private static BigDecimal pi() {
        return Stream.iterate(new BigDecimal(Math.PI), x -> x.add(series(x, 1), DIGITS))
                .skip(4)
                .findFirst()
                .orElseThrow();
    }

    /** The sites of each cell, with the inward normals of its edges. */
    private Map<List<Integer>, List<BigInteger[]>> facets(int order) {
        Map<List<Integer>, List<BigInteger[]>> facets = new HashMap<>();
        for (int mask = 1; mask < 1 << vectors.size(); mask++) {
            List<Integer> cell =
                    BitSet.valueOf(new long[] {mask}).stream().boxed().toList();
            if (cell.size() == order) {
                facetsOf(cell).ifPresent(normals -> facets.put(cell, normals));
            }
        }
        return facets;
    }

    /** Counts the points at which two edges of a cell meet. Two such are one if all sites rank alike at them. */
    private int vertexCount(Map<List<Integer>, List<BigInteger[]>> facets) {
        Set<List<Integer>> rankings = new HashSet<>();
        for (List<BigInteger[]> normals : facets.values()) {
            for (BigInteger[] first : normals) {
                for (BigInteger[] second : normals) {
                    BigInteger[] corner = cross(first, second);
                    if (!isZero(corner, 2) && normals.stream().allMatch(normal -> sign(dot(normal, corner), 3) >= 0)) {
                        List<BigInteger> scores = vectors.stream()
                                .map(vector -> dot(vector, corner))
                                .toList();
                        // At the two ends of a lune all sites tie, and the coordinates tell those apart.
                        rankings.add(Stream.concat(
                                        scores.stream()
                                                .flatMap(a -> scores.stream().map(b -> sign(a.subtract(b), 3))),
                                        Arrays.stream(corner).map(x -> sign(x, 2)))
                                .toList());
                    }
                }
            }
        }
        return rankings.size();
    }

    /** The sites of each cell, with those of its neighbors. */
    private Map<List<Integer>, Set<List<Integer>>> neighbors(Map<List<Integer>, List<BigInteger[]>> facets) {
        Map<List<Integer>, Set<List<Integer>>> cells = new HashMap<>();
        facets.forEach((cell, normals) -> cells.put(
                cell,
                facets.keySet().stream()
                        .filter(other -> !other.equals(cell))
                        .filter(other -> normals.stream()
                                .anyMatch(normal -> isZero(cross(normal, minus(sum(cell), sum(other))), 2)))
                        .collect(Collectors.toSet())));
        return cells;
    }

    private Optional<List<BigInteger[]>> facetsOf(List<Integer> cell) {
        List<BigInteger[]> normals = new ArrayList<>();
        for (int inner : cell) {
            for (int outer = 0; outer < vectors.size(); outer++) {
                BigInteger[] normal = minus(vectors.get(inner), vectors.get(outer));
                if (!cell.contains(outer) && !isZero(normal, 1)) {
                    normals.add(normal);
                } else if (!cell.contains(outer) && outer < inner) {
                    return Optional.empty();
                }
            }
        }
        List<BigInteger[]> facets =
                normals.stream().filter(normal -> hasLength(normal, normals)).toList();
        return facets.isEmpty() && !normals.isEmpty() ? Optional.empty() : Optional.of(facets);
    }

    /** The other normals, seen along this one, must fit into less than half a turn. */
    private boolean hasLength(BigInteger[] normal, List<BigInteger[]> all) {
        List<BigInteger[]> others = new ArrayList<>();
        for (BigInteger[] other : all) {
            if (!isZero(cross(normal, other), 2)) {
                others.add(other);
            } else if (dot(normal, other).signum() < 0) {
                return false;
            }
        }
        return others.isEmpty()
                || others.stream()
                        .map(first -> cross(normal, first))
                        .anyMatch(first -> others.stream().allMatch(other -> {
                            int turn = sign(dot(first, other), 3);
                            return turn > 0
                                    || (turn == 0
                                            && dot(first, cross(normal, other)).signum() > 0);
                        }));
    }

    private int sign(BigInteger value, int degree) {
        return !exact && value.bitLength() < (degree - 1) * BITS + NOISE ? 0 : value.signum();
    }

    private boolean isZero(BigInteger[] vector, int degree) {
        return Arrays.stream(vector).allMatch(x -> sign(x, degree) == 0);
    }

    private BigInteger[] sum(List<Integer> cell) {
        return each(i -> cell.stream().map(site -> vectors.get(site)[i]).reduce(BigInteger.ZERO, BigInteger::add));
    }

    private static BigInteger[] each(IntFunction<BigInteger> coordinate) {
        return new BigInteger[] {coordinate.apply(0), coordinate.apply(1), coordinate.apply(2)};
    }

    private static BigInteger[] minus(BigInteger[] a, BigInteger[] b) {
        return each(i -> a[i].subtract(b[i]));
    }

    private static BigInteger[] cross(BigInteger[] a, BigInteger[] b) {
        return each(i -> a[(i + 1) % 3].multiply(b[(i + 2) % 3]).subtract(a[(i + 2) % 3].multiply(b[(i + 1) % 3])));
    }

    private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
        return a[0].multiply(b[0]).add(a[1].multiply(b[1])).add(a[2].multiply(b[2]));
    }

    /** Holds a diagram's cells, their neighbors and its numbers of edges and vertices against the definition. */
    public void assertTrue(Diagram diagram) {
        Map<List<Integer>, List<BigInteger[]>> facets = facets(diagram.order());
        Map<List<Integer>, Set<List<Integer>>> expected = neighbors(facets);
        assertThat(cellsOf(diagram))
                .as("order %d, farthest %s, of %s", diagram.order(), diagram.isFarthest(), describe(diagram.sites()))
                .isEqualTo(expected);
        assertThat(diagram.faceCount(2)).isEqualTo(expected.size());
        assertThat(2 * diagram.faceCount(1))
                .isEqualTo(expected.values().stream().mapToInt(Set::size).sum());
        assertThat(diagram.faces(0)).hasSize(vertexCount(facets)).hasSize((int) diagram.faceCount(0));
    }

    public static Map<List<Integer>, Set<List<Integer>>> cellsOf(Diagram diagram) {
        Function<Cell, List<Integer>> name =
                cell -> Arrays.stream(cell.sites()).boxed().toList();
        return diagram.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.toMap(
                        name,
                        cell -> Arrays.stream(cell.neighbors())
                                .mapToObj(diagram::cell)
                                .map(name)
                                .collect(Collectors.toSet())));
    }

    public static String describe(Sites sites) {
        return IntStream.range(0, sites.size())
                .mapToObj(site -> Arrays.toString(sites.point(site))
                        + (sites.side(site) == Side.BACK ? "b" : "")
                        + (sites.hasRadii()
                                ? "r" + sites.radius(site)
                                : sites.hasWeights() ? "w" + sites.weight(site) : ""))
                .collect(Collectors.joining(" "));
    }
}
