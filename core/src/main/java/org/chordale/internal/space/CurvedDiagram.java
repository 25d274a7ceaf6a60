package org.chordale.internal.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.cells.Request;
import org.chordale.internal.curved.Body;
import org.chordale.internal.curved.Curve;
import org.chordale.internal.curved.Passage;
import org.chordale.internal.curved.Quadric;
import org.chordale.internal.curved.Section;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.exact.Exact;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Gauge;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.search.Harvest;
import org.chordale.internal.search.KdTree;
import org.chordale.internal.search.Shortlist;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HilbertOrder;
import org.jspecify.annotations.Nullable;

/**
 * A diagram of multiplicative or additive weights, in two or more dimensions. Its rivals come from the power diagram one
 * dimension up. It stores its cells and their neighbors, and cuts a cell out whenever its geometry is asked for. Cells go by
 * their index, which at order 1 is their site's row.
 */
public final class CurvedDiagram implements CutDiagram {
    private static final int SITES_IN_TASK = 256;

    private final Request request;
    private final Engine engine;
    private final int dimension;
    private final Domain open;
    private final Gauge gauge;
    private final Lazy<KdTree> tree;

    /** For each row its stored site, or -1. */
    private final int[] siteOfRow;

    private final CellWalk.@Nullable Result walk;

    /** At order 1, the neighbors of each row, and whether it is unbounded. A site without a cell has none and is not. */
    private final int[][] neighbors;

    private final boolean[] unbounded;

    /**
     * For weighted sites in input order, at an order below their number.
     *
     * @param only at order 1 the one row whose cell is cut, from all sites, while the others are left empty; or -1
     */
    public CurvedDiagram(Request request, StoredSites given, boolean additive, int only, Workers workers, Meter meter) {

        meter.admit(400L * given.size(), 2L * given.coordinates().length);
        Gauge metric = new Gauge(additive ? Gauge.Kind.ADDITIVE : Gauge.Kind.MULTIPLICATIVE, given);
        int[] curve = only >= 0
                ? IntStream.range(0, given.size()).toArray()
                : HilbertOrder.of(given.dimension(), given.coordinates());
        StoredSites lifted = additive
                ? given.select(
                                only >= 0
                                        ? Nesting.rivalsOf(only, given, request.ranking())
                                        : Nesting.outermost(given, curve, request.ranking(), workers))
                        .curved(StoredSites.Weighting.ADDITIVE, 0)
                : given.select(curve).curved(StoredSites.Weighting.MULTIPLICATIVE, weightScale(given));
        this.request = request;
        this.dimension = given.dimension();
        this.gauge = metric;
        this.tree = new Lazy<>(() -> new KdTree(metric));
        this.engine = only >= 0 ? Engine.unlinked(request, lifted) : Engine.open(request, lifted, true, workers, meter);
        // A floor that touched the paraboloid would split an arc through that point, and for one of its cells only.
        this.open = new Domain(
                null, List.of(wall(given.dimension(), given.dimension(), -1, additive ? 0 : -0.137 * spacing(given))));
        this.siteOfRow = new int[given.size()];
        Arrays.fill(siteOfRow, -1);
        IntStream.range(0, engine.sites.size()).forEach(site -> siteOfRow[engine.sites.row(site)] = site);
        this.neighbors = new int[request.order() == 1 ? given.size() : 0][];
        this.unbounded = new boolean[neighbors.length];
        this.walk = request.order() == 1
                ? null
                : CellWalk.run(
                        engine,
                        anyCell(given),
                        site -> Optional.empty(),
                        (maker, name) -> new CurvedCell(maker, name, open).borders(),
                        workers,
                        meter);
        Arrays.fill(neighbors, new int[0]);
        if (only >= 0 && siteOfRow[only] >= 0) {
            int[] others = engine.with(maker -> neighborsOf(siteOfRow[only], other -> true, maker));
            neighbors[only] = Arrays.stream(others).map(engine.sites::row).toArray();
        } else if (only < 0 && walk == null) {
            findNeighbors(workers, meter);
        }
    }

    /** A rough distance between neighbors, which is above 0. */
    private static double spacing(StoredSites given) {
        int count = given.size();
        double spacing = Math.sqrt(given.squaredDistance(0, count / 2) + given.squaredDistance(count / 3, count - 1))
                * Math.pow(count, -1.0 / given.dimension());
        return spacing > 0 && Double.isFinite(spacing) ? spacing : 1;
    }

    /** Brings the squared weights to the size of the sites' spacing, which suits the filters. */
    private static int weightScale(StoredSites given) {
        double weight = IntStream.range(0, given.size())
                .mapToDouble(given::parameter)
                .map(Math::log)
                .average()
                .orElseThrow();
        return (int) ((Math.log(spacing(given)) / 2 - weight) / Math.log(2));
    }

    private static Wall wall(int dimension, int axis, int sign, double position) {
        return new Wall(
                IntStream.rangeClosed(0, dimension)
                        .mapToObj(i -> Exact.of(i == axis ? sign : 0))
                        .toArray(Exact[]::new),
                Exact.of(sign * position));
    }

    /** The floor, followed by a box's walls. */
    public Domain domainOf(Frame box) {
        return new Domain(
                null,
                Stream.concat(
                                open.walls().stream(),
                                IntStream.range(0, 2 * dimension)
                                        .mapToObj(wall -> box.wall(wall).upright()))
                        .toList());
    }

    public Domain open() {
        return open;
    }

    /** The first sites at a point where only equal ones tie, which almost every point is. */
    private int[] anyCell(StoredSites given) {
        SplittableRandom random = new SplittableRandom(0);
        for (double spread = 1; ; spread = Math.min(2 * spread, 1e300)) {
            double size = spread;
            double[] point = IntStream.range(0, dimension)
                    .mapToDouble(axis -> size * random.nextDouble(-1, 1))
                    .toArray();
            int[] rows = firstAt(point, request.builtRanking().direction(), request.builtOrder());
            int last = rows[request.builtOrder() - 1];
            IntPredicate ties = row -> gauge.compare(row, last, point) == 0;
            if (rows.length == request.builtOrder()
                    || Arrays.stream(rows).filter(ties).allMatch(row -> given.areEqual(row, last))) {
                return Arrays.stream(rows)
                        .boxed()
                        .sorted(Comparator.<Integer, Boolean>comparing(ties::test)
                                .thenComparingInt(row -> request.builtRanking().tie() * row))
                        .limit(request.builtOrder())
                        .mapToInt(row -> siteOfRow[row])
                        .sorted()
                        .toArray();
            }
        }
    }

    /** The first rows, and all that tie with the last. */
    private int[] firstAt(double[] point, int sign, int count) {
        int[] rows = new int[count];
        new Shortlist(tree.get(), gauge, sign, count).find(point, rows, 0);
        return new Harvest(tree.get(), gauge, sign).withTies(point, rows);
    }

    private void findNeighbors(Workers workers, Meter meter) {
        int count = engine.sites.size();
        int[][] heavier = new int[count][];
        DelaunayGraph graph = Objects.requireNonNull(engine.graph);
        workers.forEach(
                (count + SITES_IN_TASK - 1) / SITES_IN_TASK,
                task -> engine.with(maker -> {
                    meter.report("cutting cells", (long) task * SITES_IN_TASK, count);
                    for (int site = task * SITES_IN_TASK; site < Math.min(count, (task + 1) * SITES_IN_TASK); site++) {
                        heavier[site] =
                                graph.isVisible(site) ? neighborsOf(site, heavierThan(site), maker) : new int[0];
                    }
                    return true;
                }));
        int[] degrees = new int[count];
        for (int site = 0; site < count; site++) {
            degrees[site] += heavier[site].length;
            for (int other : heavier[site]) {
                degrees[other]++;
            }
        }
        IntStream.range(0, count).forEach(site -> neighbors[engine.sites.row(site)] = new int[degrees[site]]);
        for (int site = 0; site < count; site++) {
            for (int other : heavier[site]) {
                neighbors[engine.sites.row(site)][--degrees[site]] = engine.sites.row(other);
                neighbors[engine.sites.row(other)][--degrees[other]] = engine.sites.row(site);
            }
        }
        workers.forRanges(
                neighbors.length, (from, to) -> IntStream.range(from, to).forEach(row -> Arrays.sort(neighbors[row])));
    }

    /** Each pair is settled once, in the smaller cell, whose numbers are the more precise. */
    private IntPredicate heavierThan(int site) {
        double weight = engine.sites.coordinate(site, dimension);
        return other -> engine.sites.coordinate(other, dimension) > weight
                || (engine.sites.coordinate(other, dimension) == weight && other > site);
    }

    /** Some of a site's neighbors. It also notes whether the cell is unbounded. */
    private int[] neighborsOf(int site, IntPredicate wanted, CellMaker maker) {

        int[] name = {site};
        IntList others = new IntList();
        for (Border border : new CurvedCell(maker, name, open).borders(wanted)) {
            int other = border.isChordale() ? maker.siteAcross(name, border) : -1;
            if (other >= 0 && wanted.test(other)) {
                others.add(other);
            }
            unbounded[engine.sites.row(site)] |= border.wall() == Cut.HORIZON;
        }
        return others.toSortedSet();
    }

    public int dimension() {
        return dimension;
    }

    @Override
    public int cellCount() {
        return walk == null ? neighbors.length : walk.index().size();
    }

    @Override
    public boolean isEmpty(int cell) {
        return walk == null && neighbors[cell].length == 0 && !unbounded[cell];
    }

    @Override
    public boolean isBounded(int cell) {
        return !(walk == null ? unbounded[cell] : walk.unbounded().get(cell));
    }

    @Override
    public int[] neighborsOf(int cell) {
        return walk == null
                ? neighbors[cell].clone()
                : Arrays.copyOfRange(walk.neighbors(), walk.firstNeighbor()[cell], walk.firstNeighbor()[cell + 1]);
    }

    @Override
    public int[] sitesOf(int cell) {
        return walk == null
                ? new int[] {cell}
                : request.rowsOf(Arrays.stream(nameOf(cell))
                        .map(engine.sites::row)
                        .sorted()
                        .toArray());
    }

    private int[] nameOf(int cell) {
        return walk == null ? new int[] {siteOfRow[cell]} : walk.index().nameOf(cell);
    }

    private int indexOf(int[] name) {
        return walk == null ? engine.sites.row(name[0]) : walk.index().find(name);
    }

    /** The lower rows win a tie if they have a cell together, and otherwise it is the first cell whose sites rank first. */
    @Override
    public int locate(double[] point) {
        int[] rows = firstAt(point, request.ranking().direction(), request.order());
        int[] first = Arrays.stream(rows, 0, request.order()).sorted().toArray();
        int[] built = request.isComplemented()
                ? IntStream.range(0, siteOfRow.length)
                        .filter(row -> Arrays.binarySearch(first, row) < 0)
                        .toArray()
                : first;
        int[] name = Arrays.stream(built).map(row -> siteOfRow[row]).sorted().toArray();
        int cell = name[0] < 0 ? -1 : indexOf(name);
        if (cell >= 0 && !isEmpty(cell)) {
            return cell;
        }
        Set<Integer> allowed = Arrays.stream(rows).boxed().collect(Collectors.toSet());
        List<Integer> needed = allowed.stream()
                .filter(row -> gauge.compare(row, rows[rows.length - 1], point) != 0)
                .toList();
        return (walk == null ? Arrays.stream(rows) : IntStream.range(0, cellCount()))
                .filter(other -> {
                    List<Integer> own = Arrays.stream(sitesOf(other)).boxed().toList();
                    return !isEmpty(other) && allowed.containsAll(own) && own.containsAll(needed);
                })
                .findFirst()
                .orElse(-1);
    }

    private <T> T with(int cell, Domain domain, Function<CurvedCell, T> work) {
        return engine.with(maker -> work.apply(new CurvedCell(maker, nameOf(cell), domain)));
    }

    /** The cell across each facet in a domain, or -1 for a wall. Like the methods below, for a cell that is not empty. */
    public int[] acrossFacets(int cell, Domain domain) {
        return engine.with(maker -> new CurvedCell(maker, nameOf(cell), domain)
                .borders().stream()
                        .mapToInt(border -> border.isChordale() ? indexOf(maker.across(nameOf(cell), border)) : -1)
                        .toArray());
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        if (isEmpty(cell)) {
            return List.of();
        }
        Set<double[]> vertices = new TreeSet<>(Arrays::compare);
        with(
                cell,
                open,
                cut -> vertices.addAll(cut.passages().stream()
                        .flatMap(passage -> Stream.of(passage.start(cut.quadric), passage.end(cut.quadric)))
                        .filter(point -> point.length > 0)
                        .toList()));
        return List.copyOf(vertices);
    }

    /** In the plane. */
    public List<Curve> edgesOf(int cell, Domain domain) {
        return with(
                cell,
                domain,
                cut -> cut.passages().stream()
                        .map(passage -> edge(cell, cut, passage))
                        .toList());
    }

    private Curve edge(int cell, CurvedCell cut, Passage passage) {
        Cut border = passage.rim().cut();
        if (border.wall != Cut.NONE) {
            double[] start = passage.start(cut.quadric);
            double[] normal = border.normal();
            return Curve.straight(start, passage.end(cut.quadric), start, new double[] {-normal[1], normal[0]}, -1);
        }
        int[] own = nameOf(cell);
        int[] other = cut.across(border);
        return Curve.of(passage, cut.quadric, firstOnlyIn(own, other), firstOnlyIn(other, own), indexOf(other));
    }

    private static int firstOnlyIn(int[] name, int[] other) {
        int at = 0;
        while (Arrays.binarySearch(other, name[at]) >= 0) {
            at++;
        }
        return name[at];
    }

    /** In 3D, for a cell that is bounded in the domain. */
    public Body bodyOf(int cell, Domain domain) {
        double reach = reachOf(cell, domain);
        return with(
                cell,
                domain,
                cut -> Body.of(
                        cut.section(),
                        cut.quadric,
                        border -> border.wall == Cut.NONE ? indexOf(cut.across(border)) : -1,
                        reach));
    }

    /** Raises the floor until nothing of the cell is above it. */
    private double reachOf(int cell, Domain domain) {
        return engine.with(maker -> {
            Polytope polytope = maker.polytope(nameOf(cell), domain);
            Quadric quadric = new Quadric(maker.hood);
            double reach = Math.max(0x1p-300, quadric.spacing());
            for (; reach < 0x1p300; reach *= 4) {
                polytope.cut(wall(dimension, dimension, -1, quadric.height(reach * reach)), 0);
                if (new Section(polytope, quadric).facets().isEmpty()) {
                    break;
                }
            }
            return reach;
        });
    }

    public void describeFaces(int cell, FaceSink sink) {
        int number = sink.addCell(cell);
        with(cell, open, cut -> {
            if (dimension > 2) {
                cut.describe(number, sink);
                return true;
            }
            for (Passage passage : cut.passages()) {
                int other = indexOf(cut.across(passage.rim().cut()));
                CurvedCell.addEdge(
                        new int[] {Math.min(cell, other), Math.max(cell, other)},
                        passage.start(cut.quadric),
                        passage.end(cut.quadric),
                        number,
                        sink);
            }
            return true;
        });
    }
}
