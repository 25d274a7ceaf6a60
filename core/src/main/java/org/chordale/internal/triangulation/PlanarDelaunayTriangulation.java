package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.HalfEdges.MARK;
import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.around;
import static org.chordale.internal.triangulation.HalfEdges.isInfinite;
import static org.chordale.internal.triangulation.HalfEdges.join;
import static org.chordale.internal.triangulation.HalfEdges.next;
import static org.chordale.internal.triangulation.HalfEdges.previous;
import static org.chordale.internal.triangulation.HalfEdges.setSites;
import static org.chordale.internal.triangulation.HalfEdges.triangleOf;
import static org.chordale.internal.triangulation.Triangulation.INFINITE;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.predicates.HullPredicates;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * The Delaunay or regular triangulation of three or more sites in the plane, as {@link HalfEdges}. It is the lower
 * convex hull of the lifted sites, closed by triangles that reach to the infinite vertex. If one of the sites serves as
 * that vertex, as on the sphere, the result is their whole convex hull. A site that conflicts with no triangle, or ends
 * up inside a later cavity, is <em>hidden</em>: it is no vertex.
 *
 * <p>Here {@link #recent} is a half-edge between two finite vertices, near the site that was tried last.
 */
public final class PlanarDelaunayTriangulation extends IncrementalTriangulation {
    private static final int LEAST_IN_PART = 1 << 12;

    private static final int MOST_VISIBILITY_STEPS = 12;

    private HullPredicates predicates;
    private int[] links;
    private int end;

    private final IntList unexplored = new IntList();

    /** The cavity's boundary, counter-clockwise: the site at which each edge starts, and the half-edge outside it. */
    private final IntList boundary = new IntList();

    private PlanarDelaunayTriangulation(HullPredicates predicates) {
        this.predicates = predicates;
        this.links = new int[2 * (isFarthestPoint() ? Math.min(predicates.size(), 1024) : predicates.size()) * SIZE];
    }

    private PlanarDelaunayTriangulation(PlanarDelaunayTriangulation whole, int firstOwned, int lastOwned) {
        super(firstOwned, lastOwned);
        this.predicates = whole.predicates.forAnotherThread();
        this.links = whole.links;
    }

    /** Whether this is a farthest-point triangulation of the plane, which usually has very few vertices. */
    private boolean isFarthestPoint() {
        return predicates.ranking().direction() < 0 && predicates.infiniteVertex() < 0;
    }

    /** Triangulates sites that are in a spatial order. An unused triangle has the infinite vertex at every corner. */
    public static HullSurface of(HullPredicates predicates, Workers workers) {
        PlanarDelaunayTriangulation hull = build(predicates, workers);
        return hull.nameInfiniteVertex(hull.surface());
    }

    /** As {@link #of}, and writes for each hidden site the triangle that contains it, and for the others -1. */
    public static HullSurface withCovers(HullPredicates predicates, int[] covers) {
        PlanarDelaunayTriangulation hull = build(predicates, Workers.ALONE);
        HullSurface surface = hull.surface();
        BitSet corners = surface.cornerSites();
        for (int site = 0; site < covers.length; site++) {
            covers[site] = corners.get(site) || site == predicates.infiniteVertex() ? -1 : hull.locate(site);
        }
        return hull.nameInfiniteVertex(surface);
    }

    static PlanarDelaunayTriangulation build(HullPredicates predicates, Workers workers) {
        PlanarDelaunayTriangulation hull = new PlanarDelaunayTriangulation(predicates);
        InsertionOrder order = predicates.infiniteVertex() < 0
                ? new InsertionOrder(0, predicates.size())
                : new InsertionOrder(0, predicates.size(), predicates.infiniteVertex());
        hull.begin(order.sites[0], order.sites[1], order.sites[2]);
        hull.insertAll(order, 3, workers);
        return hull;
    }

    /** Inserts the new points of a set that starts with the points so far. */
    void extend(HullPredicates more) {
        int known = predicates.size();
        predicates = more;
        insertLater(known, more.size());
    }

    /** The triangles as they are now. */
    SimplexArray simplices() {
        return SimplexArray.byHalfEdges(surface().links(), end);
    }

    @Override
    IncrementalTriangulation part(int firstOwned, int lastOwned) {
        return new PlanarDelaunayTriangulation(this, firstOwned, lastOwned);
    }

    @Override
    int leastInPart() {
        return isFarthestPoint() ? 0 : LEAST_IN_PART;
    }

    /** No site adds more than two triangles. */
    @Override
    int simplicesToReserve(int sites, int insertedSoFar) {
        return 2 * sites;
    }

    @Override
    boolean mayStart() {
        return !isForeign(triangleOf(recent));
    }

    private boolean mayCross(int edge) {
        return owns(links[edge]) || owns(links[next(edge)]);
    }

    /** If a site serves as the infinite vertex, writes its number in place of {@code INFINITE}. */
    private HullSurface nameInfiniteVertex(HullSurface surface) {
        for (int triangle = 0; predicates.infiniteVertex() >= 0 && triangle < end; triangle += SIZE) {
            if (isInfinite(links, triangle) && links[triangle] != links[triangle + 1]) {
                int corner = links[triangle] == INFINITE ? 0 : links[triangle + 1] == INFINITE ? 1 : 2;
                links[triangle + corner] = predicates.infiniteVertex();
            }
        }
        return surface;
    }

    private HullSurface surface() {
        for (int i = 0; i < free.size(); i++) {
            setSites(links, free.get(i), INFINITE, INFINITE, INFINITE);
        }
        return HullSurface.ofFirstOrder(links, end);
    }

    private void begin(int a, int b, int c) {
        boolean left = predicates.turnsLeft(a, b, c);
        int first = allocate();
        setSites(links, first, a, left ? b : c, left ? c : b);
        for (int edge : new int[] {first, first + 2, first + 1}) {
            boundary.add(links[next(edge)]);
            boundary.add(edge);
        }
        starCavity(INFINITE);
        recent = first;
    }

    @Override
    boolean insert(int site) {
        int start = locate(site);
        if (start < 0 || !conflicts(start, site)) {
            return start >= 0;
        }
        int spare = free.size();
        if (findCavity(start, site)) {
            starCavity(site);
            return true;
        }
        while (free.size() > spare) {
            links[free.pop() + MARK] = 0;
        }
        unexplored.clear();
        boundary.clear();
        return false;
    }

    private boolean isForeign(int triangle) {
        return isPart
                && !(mayReplace(links[triangle]) && mayReplace(links[triangle + 1]) && mayReplace(links[triangle + 2]));
    }

    /**
     * A visibility walk, which crosses any edge that has the site on its other side. Among long, thin triangles that
     * can be a long way round, so after a few steps it starts again along a straight line.
     */
    @Override
    public int locate(int site) {
        int[] links = this.links;
        int edge = recent;
        if (!predicates.turnsLeft(links[edge], links[next(edge)], site)) {
            edge = links[edge + TWIN];
        }
        for (int steps = 0; ; steps++) {
            int apex = links[previous(edge)];
            if (apex == INFINITE) {
                break;
            } else if (steps == MOST_VISIBILITY_STEPS && !isPart) {
                edge = walkStraight(recent, site);
                break;
            }
            int exit;
            if (!predicates.turnsLeft(links[next(edge)], apex, site)) {
                exit = next(edge);
            } else if (!predicates.turnsLeft(apex, links[edge], site)) {
                exit = previous(edge);
            } else {
                break;
            }
            if (isPart && (steps == 2 * MOST_VISIBILITY_STEPS || !mayCross(exit))) {
                startNextWalkAt(edge);
                return -1;
            }
            edge = links[exit + TWIN];
        }
        startNextWalkAt(edge);
        return triangleOf(edge);
    }

    private void startNextWalkAt(int edge) {
        if (!isForeign(triangleOf(edge))) {
            recent = edge;
        }
    }

    /** Follows the segment from a half-edge's start to the site. Returns a finite half-edge of the last triangle. */
    private int walkStraight(int spoke, int site) {
        int origin = links[spoke];
        int edge = spoke;
        while (true) {
            int right = links[next(edge)];
            int left = links[previous(edge)];
            if (left == INFINITE || right == INFINITE) {
                if (conflicts(triangleOf(edge), site)) {
                    return left == INFINITE ? edge : previous(edge);
                }
            } else if (predicates.turnsLeft(origin, right, site) && !predicates.turnsLeft(origin, left, site)) {
                break;
            }
            edge = around(links, edge);
        }
        edge = next(edge);
        while (!predicates.turnsLeft(links[edge], links[next(edge)], site)) {
            int twin = links[edge + TWIN];
            int apex = links[previous(twin)];
            if (apex == INFINITE) {
                return twin;
            }
            edge = predicates.turnsLeft(origin, site, apex) ? next(twin) : previous(twin);
        }
        return edge;
    }

    private boolean conflicts(int triangle, int site) {
        int a = links[triangle];
        int b = links[triangle + 1];
        int c = links[triangle + 2];
        return (a | b | c) >= 0 ? predicates.conflicts(a, b, c, site) : conflictsAtInfinity(a, b, c, site);
    }

    /** A triangle at the infinite vertex conflicts with the sites that are beyond its edge of the convex hull. */
    private boolean conflictsAtInfinity(int a, int b, int c, int site) {
        return a == INFINITE
                ? predicates.turnsLeft(b, c, site)
                : b == INFINITE ? predicates.turnsLeft(c, a, site) : predicates.turnsLeft(a, b, site);
    }

    /**
     * Frees the triangles that conflict with a site, and lists the boundary of this cavity. A depth-first search that
     * takes each triangle's edges in order meets the boundary in order. Returns false if it meets a foreign triangle.
     */
    private boolean findCavity(int start, int site) {
        if (isForeign(start)) {
            return false;
        }
        int[] links = this.links;
        int stamp = site + 1;
        links[start + MARK] = stamp;
        free.add(start);
        unexplored.add(start + 2);
        unexplored.add(start + 1);
        int edge = start;
        while (true) {
            int outside = links[edge + TWIN];
            int triangle = triangleOf(outside);
            if (links[triangle + MARK] != stamp) {
                if (conflicts(triangle, site)) {
                    if (isForeign(triangle)) {
                        return false;
                    }
                    links[triangle + MARK] = stamp;
                    free.add(triangle);
                    unexplored.add(previous(outside));
                    edge = next(outside);
                    continue;
                }
                boundary.add(links[edge]);
                boundary.add(outside);
            }
            if (unexplored.isEmpty()) {
                return true;
            }
            edge = unexplored.pop();
        }
    }

    /** Fills the cavity with a triangle from each boundary edge to the site. */
    private void starCavity(int site) {
        int[] edges = boundary.array();
        int first = allocate();
        int triangle = first;
        for (int i = 0; i < boundary.size(); i += 2) {
            boolean last = i + 2 == boundary.size();
            int following = last ? first : allocate();
            setSites(links, triangle, edges[i], edges[last ? 0 : i + 2], site);
            join(links, triangle, edges[i + 1]);
            join(links, triangle + 1, following + 2);
            triangle = following;
        }
        boundary.clear();
        recent = links[first] == INFINITE ? links[first + 1 + TWIN] : first + 2;
    }

    @Override
    int stride() {
        return SIZE;
    }

    @Override
    int allocateNew(int count) {
        if (end + count * SIZE > links.length) {
            // No more than two triangles for each site are ever needed, unless more sites come.
            long most = Math.max(2L * predicates.size() * SIZE, isFarthestPoint() ? 0 : end / SIZE / 16 * 17L * SIZE);
            links = Arrays.copyOf(links, (int) Math.max(end + count * SIZE, Math.min(4L * end, most)));
        }
        end += count * SIZE;
        return end - count * SIZE;
    }
}
