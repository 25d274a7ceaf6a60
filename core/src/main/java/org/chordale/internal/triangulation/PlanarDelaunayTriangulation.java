package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.HalfEdges.INFINITE;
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

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.predicates.HullPredicates;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * The lower hull of three or more lifted sites besides the sky, which is their Delaunay or regular triangulation, closed by triangles
 * that reach to the {@link HalfEdges#INFINITE}. A site that lies beyond no triangle, or is swallowed later, is hidden. Where the sky is itself a site, the result is
 * the whole hull. A walk starts from a half-edge between two sites, that starts at the site inserted last, or lies near the
 * one tried last.
 */
public final class PlanarDelaunayTriangulation extends IncrementalTriangulation {
    private static final int LEAST_IN_PART = 1 << 12;

    private static final int MOST_VISIBILITY_STEPS = 12;

    private HullPredicates lift;
    private int[] links;
    private int end;

    private final IntList unexplored = new IntList();

    /** The cavity's boundary, counter-clockwise: the site at which each side starts, and the half-edge outside it. */
    private final IntList boundary = new IntList();

    private PlanarDelaunayTriangulation(HullPredicates lift) {
        this.lift = lift;
        this.links = new int[2 * (isSmall() ? Math.min(lift.size(), 1024) : lift.size()) * SIZE];
    }

    private PlanarDelaunayTriangulation(PlanarDelaunayTriangulation whole, int firstOwned, int lastOwned) {
        super(firstOwned, lastOwned);
        this.lift = whole.lift.forAnotherThread();
        this.links = whole.links;
    }

    /** The hull of the farthest sites is usually tiny. */
    private boolean isSmall() {
        return lift.ranking().direction() < 0 && lift.infiniteVertex() < 0;
    }

    /** Expects the sites in a spatial order. An unused triangle of the result has the sky at every corner. */
    public static HullSurface of(HullPredicates lift, Workers workers) {
        PlanarDelaunayTriangulation hull = build(lift, workers);
        return hull.nameInfiniteVertex(hull.surface());
    }

    /** Also notes for each site that is not a corner the triangle that it lies over, and for the others -1. */
    public static HullSurface withCovers(HullPredicates lift, int[] covers) {
        PlanarDelaunayTriangulation hull = build(lift, Workers.ALONE);
        HullSurface surface = hull.surface();
        BitSet corners = surface.cornerSites();
        for (int site = 0; site < covers.length; site++) {
            covers[site] = corners.get(site) || site == lift.infiniteVertex() ? -1 : hull.locate(site);
        }
        return hull.nameInfiniteVertex(surface);
    }

    static PlanarDelaunayTriangulation build(HullPredicates lift, Workers workers) {
        PlanarDelaunayTriangulation hull = new PlanarDelaunayTriangulation(lift);
        InsertionOrder order = lift.infiniteVertex() < 0
                ? new InsertionOrder(0, lift.size())
                : new InsertionOrder(0, lift.size(), lift.infiniteVertex());
        hull.begin(order.sites[0], order.sites[1], order.sites[2]);
        hull.insertAll(order, 3, workers);
        return hull;
    }

    /** Inserts the points that follow those so far. */
    void extend(HullPredicates more) {
        int known = lift.size();
        lift = more;
        insertLater(known, more.size());
    }

    /** The triangles as they are now. */
    SimplexArray simplices() {
        for (int i = 0; i < free.size(); i++) {
            setSites(links, free.get(i), INFINITE, INFINITE, INFINITE);
        }
        return SimplexArray.byHalfEdges(links, end);
    }

    @Override
    IncrementalTriangulation part(int firstOwned, int lastOwned) {
        return new PlanarDelaunayTriangulation(this, firstOwned, lastOwned);
    }

    @Override
    int leastInPart() {
        return isSmall() ? 0 : LEAST_IN_PART;
    }

    /** No site adds more than two triangles. */
    @Override
    int room(int sites, int insertedSoFar) {
        return 2 * sites;
    }

    @Override
    boolean mayStart() {
        return !isForeign(triangleOf(recent));
    }

    private boolean mayCross(int edge) {
        return owns(links[edge]) || owns(links[next(edge)]);
    }

    private HullSurface nameInfiniteVertex(HullSurface surface) {
        for (int triangle = 0; lift.infiniteVertex() >= 0 && triangle < end; triangle += SIZE) {
            if (isInfinite(links, triangle) && links[triangle] != links[triangle + 1]) {
                links[
                                links[triangle] == INFINITE
                                        ? triangle
                                        : links[triangle + 1] == INFINITE ? triangle + 1 : triangle + 2] =
                        lift.infiniteVertex();
            }
        }
        return surface;
    }

    private HullSurface surface() {
        while (!free.isEmpty()) {
            setSites(links, free.pop(), INFINITE, INFINITE, INFINITE);
        }
        return HullSurface.ofFirstOrder(links, end);
    }

    private void begin(int a, int b, int c) {
        boolean left = lift.turnsLeft(a, b, c);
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
     * Walks to the triangle that covers the site, or to one of the sky that sees it, by crossing any edge that has the
     * site on its other side. Among long, thin triangles that can be a long way round, so a walk that drags on starts
     * again along a straight line.
     */
    @Override
    public int locate(int site) {
        int[] links = this.links;
        int edge = recent;
        if (!lift.turnsLeft(links[edge], links[next(edge)], site)) {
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
            if (!lift.turnsLeft(links[next(edge)], apex, site)) {
                exit = next(edge);
            } else if (!lift.turnsLeft(apex, links[edge], site)) {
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

    /** Follows the segment from a half-edge's start to the site; returns a half-edge between sites, where it ends. */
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
            } else if (lift.turnsLeft(origin, right, site) && !lift.turnsLeft(origin, left, site)) {
                break;
            }
            edge = around(links, edge);
        }
        edge = next(edge);
        while (!lift.turnsLeft(links[edge], links[next(edge)], site)) {
            int twin = links[edge + TWIN];
            int apex = links[previous(twin)];
            if (apex == INFINITE) {
                return twin;
            }
            edge = lift.turnsLeft(origin, site, apex) ? next(twin) : previous(twin);
        }
        return edge;
    }

    private boolean conflicts(int triangle, int site) {
        int a = links[triangle];
        int b = links[triangle + 1];
        int c = links[triangle + 2];
        return (a | b | c) >= 0 ? lift.conflicts(a, b, c, site) : conflictsAtInfinity(a, b, c, site);
    }

    private boolean conflictsAtInfinity(int a, int b, int c, int site) {
        return a == INFINITE
                ? lift.turnsLeft(b, c, site)
                : b == INFINITE ? lift.turnsLeft(c, a, site) : lift.turnsLeft(a, b, site);
    }

    /** A depth-first search that takes each triangle's sides in order meets the cavity's boundary in order. Returns false where it meets a foreign triangle. */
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

    /** Joins every side of the rim to the site. */
    private void starCavity(int site) {
        int[] sides = boundary.array();
        int first = allocate();
        int triangle = first;
        for (int i = 0; i < boundary.size(); i += 2) {
            boolean last = i + 2 == boundary.size();
            int following = last ? first : allocate();
            setSites(links, triangle, sides[i], sides[last ? 0 : i + 2], site);
            join(links, triangle, sides[i + 1]);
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
            long most = Math.max(2L * lift.size() * SIZE, isSmall() ? 0 : end / SIZE / 16 * 17L * SIZE);
            links = Arrays.copyOf(links, (int) Math.max(end + count * SIZE, Math.min(4L * end, most)));
        }
        end += count * SIZE;
        return end - count * SIZE;
    }
}
