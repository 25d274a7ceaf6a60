package org.chordale.oracle;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;

/** Cells in any dimension straight from the definition: a box, cut by the half-space of every pair, in integers. */
public final class SpaceOracle {
    /** A cell's volume, and the sites of the cells across its facets. */
    public record Truth(Rational volume, Set<List<Integer>> neighbors) {}

    /** Homogeneous, with the weight last, and the numbers of the half-spaces on whose boundary it lies. */
    private record Vertex(BigInteger[] point, Set<Integer> on) {}

    private final int dimension;
    private final Box box;
    private final List<BigInteger[]> functions = new ArrayList<>();

    public SpaceOracle(Sites sites, boolean farthest, Box box) {
        this.dimension = sites.dimension();
        this.box = box;
        Rational sign = Rational.of(farthest ? -1 : 1);
        List<Rational> all = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            Rational height = Rational.ZERO.minus(PlaneOracle.weight(sites, site));
            for (double coordinate : sites.point(site)) {
                all.add(Rational.of(coordinate).times(Rational.of(-2)).times(sign));
                height = height.plus(Rational.of(coordinate).times(Rational.of(coordinate)));
            }
            all.add(height.times(sign));
        }
        BigInteger[] integers = integers(all);
        for (int at = 0; at < integers.length; at += dimension + 1) {
            functions.add(Arrays.copyOfRange(integers, at, at + dimension + 1));
        }
    }

    private static BigInteger[] integers(List<Rational> values) {
        BigInteger scale = values.stream().map(Rational::below).reduce(BigInteger.ONE, BigInteger::max);
        return values.stream()
                .map(v -> v.above().multiply(scale).divide(v.below()))
                .toArray(BigInteger[]::new);
    }

    public Truth cell(List<Integer> sites) {
        List<BigInteger[]> halfSpaces = new ArrayList<>();
        List<Vertex> vertices = boxVertices();
        for (int inner : sites) {
            for (int outer = 0; outer < functions.size(); outer++) {
                BigInteger[] halfSpace =
                        combine(BigInteger.ONE, functions.get(inner), BigInteger.ONE.negate(), functions.get(outer));
                boolean identical = Arrays.equals(functions.get(inner), functions.get(outer));
                if (!sites.contains(outer) && (!identical || outer < inner)) {
                    vertices = cut(vertices, halfSpace, halfSpaces.size());
                    halfSpaces.add(halfSpace);
                }
            }
        }
        Set<List<Integer>> neighbors = new HashSet<>();
        for (List<Vertex> facet : facets(vertices)) {
            Set<Integer> on = shared(facet);
            if (on.stream().allMatch(number -> number >= 0)) {
                BigInteger[] within = facet.stream()
                        .map(Vertex::point)
                        .reduce((a, b) -> combine(BigInteger.ONE, a, BigInteger.ONE, b))
                        .orElseThrow();
                BigInteger[] outward = halfSpaces.get(on.iterator().next()).clone();
                outward[dimension] = BigInteger.ZERO;
                neighbors.add(firstAfterStep(within, outward, sites.size()));
            }
        }
        return new Truth(vertices.isEmpty() ? Rational.ZERO : volume(vertices, new ArrayList<>()), neighbors);
    }

    /** The box's walls have negative numbers. */
    private List<Vertex> boxVertices() {
        List<Vertex> vertices = new ArrayList<>();
        for (int bits = 0; bits < 1 << dimension; bits++) {
            List<Rational> point = new ArrayList<>();
            Set<Integer> on = new HashSet<>();
            for (int axis = 0; axis < dimension; axis++) {
                int upper = (bits >> axis) & 1;
                point.add(Rational.of(upper == 1 ? box.max(axis) : box.min(axis)));
                on.add(~(2 * axis + upper));
            }
            point.add(Rational.of(1));
            vertices.add(new Vertex(integers(point), on));
        }
        return vertices;
    }

    private List<Vertex> cut(List<Vertex> vertices, BigInteger[] halfSpace, int number) {
        List<Vertex> inside = vertices.stream()
                .filter(v -> dot(halfSpace, v.point).signum() < 0)
                .toList();
        List<Vertex> kept = new ArrayList<>(inside);
        for (Vertex other : inside.isEmpty() ? inside : vertices) {
            BigInteger excess = dot(halfSpace, other.point);
            if (excess.signum() == 0) {
                kept.add(new Vertex(other.point, with(other.on, number)));
            }
            for (Vertex inner : excess.signum() > 0 ? inside : List.<Vertex>of()) {
                Set<Integer> on = shared(List.of(inner, other));
                if (on.size() >= dimension - 1
                        && vertices.stream().filter(v -> v.on.containsAll(on)).count() == 2) {
                    BigInteger[] point = combine(
                            excess, inner.point, dot(halfSpace, inner.point).negate(), other.point);
                    BigInteger divisor = Arrays.stream(point).reduce(BigInteger.ZERO, BigInteger::gcd);
                    kept.add(new Vertex(
                            Arrays.stream(point).map(x -> x.divide(divisor)).toArray(BigInteger[]::new),
                            with(on, number)));
                }
            }
        }
        return kept;
    }

    private static Set<Integer> with(Set<Integer> numbers, int number) {
        Set<Integer> more = new HashSet<>(numbers);
        more.add(number);
        return more;
    }

    private static Set<Integer> shared(List<Vertex> vertices) {
        Set<Integer> on = new HashSet<>(vertices.get(0).on);
        vertices.forEach(vertex -> on.retainAll(vertex.on));
        return on;
    }

    private static List<List<Vertex>> facets(List<Vertex> face) {
        List<List<Vertex>> parts = face.stream()
                .flatMap(vertex -> vertex.on.stream())
                .distinct()
                .map(number -> face.stream()
                        .filter(vertex -> vertex.on.contains(number))
                        .toList())
                .filter(part -> part.size() < face.size())
                .distinct()
                .toList();
        return parts.stream()
                .filter(part ->
                        parts.stream().noneMatch(other -> other.size() > part.size() && other.containsAll(part)))
                .toList();
    }

    /** The sum over the simplices of a triangulation, each rounded to 200 bits. */
    private Rational volume(List<Vertex> face, List<BigInteger[]> apexes) {
        List<BigInteger[]> simplex = new ArrayList<>(apexes);
        simplex.add(face.get(0).point);
        if (face.size() == 1) {
            BigInteger below = IntStream.rangeClosed(0, dimension)
                    .mapToObj(i -> simplex.get(i)[dimension].multiply(BigInteger.valueOf(Math.max(1, i))))
                    .reduce(BigInteger.ONE, BigInteger::multiply);
            return Rational.of(determinant(simplex), below).abs().shortened();
        }
        return facets(face).stream()
                .filter(facet -> !facet.contains(face.get(0)))
                .map(facet -> volume(facet, simplex))
                .reduce(Rational.ZERO, Rational::plus);
    }

    /** Up to its sign, by Laplace's expansion over the sets of columns. */
    private static BigInteger determinant(List<BigInteger[]> rows) {
        BigInteger[] minors = new BigInteger[1 << rows.size()];
        minors[0] = BigInteger.ONE;
        for (int set = 1; set < minors.length; set++) {
            minors[set] = BigInteger.ZERO;
            for (int left = set; left != 0; left &= left - 1) {
                BigInteger entry = rows.get(Integer.bitCount(set) - 1)[Integer.numberOfTrailingZeros(left)];
                minors[set] =
                        entry.multiply(minors[set ^ Integer.lowestOneBit(left)]).subtract(minors[set]);
            }
        }
        return minors[minors.length - 1];
    }

    /** Whether no other site beats one of these at the point. */
    public boolean admits(List<Integer> sites, double[] point) {
        List<Rational> coordinates =
                new ArrayList<>(Arrays.stream(point).mapToObj(Rational::of).toList());
        coordinates.add(Rational.of(1));
        List<BigInteger> values =
                functions.stream().map(f -> dot(f, integers(coordinates))).toList();
        return sites.stream()
                .map(values::get)
                .sorted()
                .toList()
                .equals(values.stream().sorted().limit(sites.size()).toList());
    }

    /** The k sites that rank first after an infinitesimal step from a point. */
    private List<Integer> firstAfterStep(BigInteger[] point, BigInteger[] step, int k) {
        return IntStream.range(0, functions.size())
                .boxed()
                .sorted(Comparator.<Integer, BigInteger>comparing(i -> dot(functions.get(i), point))
                        .thenComparing(i -> dot(functions.get(i), step)))
                .limit(k)
                .sorted()
                .toList();
    }

    private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
        return IntStream.range(0, a.length).mapToObj(i -> a[i].multiply(b[i])).reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static BigInteger[] combine(BigInteger s, BigInteger[] a, BigInteger t, BigInteger[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> a[i].multiply(s).add(b[i].multiply(t)))
                .toArray(BigInteger[]::new);
    }
}
