package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.Triangulation.INFINITE;

import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.predicates.TetrahedronPredicates;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/**
 * The triangulation in three dimensions, where a simplex takes 8 ints. Whether a tetrahedron conflicts is as good as random, so the cavity is
 * found in waves of independent tests, with no branch on their answers. New tetrahedra are matched through a table of edges.
 */
final class DelaunayTetrahedralization extends DelaunayTriangulation implements GrowingTriangulation {
    /** For each facet, its three corners in the order that the opposite corner completes to a positive one. */
    private static final int[] FACETS = {1, 3, 2, 0, 0, 2, 3, 0, 0, 3, 1, 0, 0, 1, 2, 0};

    private static final int LEAST_IN_PART = 1 << 13;

    private TetrahedronPredicates tests;

    /** The tetrahedra that the next wave tests. */
    private int[] wave = new int[256];

    /** For the infinite vertex and then each owned site, the last place in {@link #made} that it had. */
    private int[] lastPlaces;

    /** For two numbers of vertices on the cavity's boundary, the new facet on the edge from the one to the other. */
    private final int[] facetOnEdge = new int[64 * 64];

    /** For each new tetrahedron, three entries for its corners on the boundary, and then the tetrahedron. */
    private int[] made = new int[256];

    private int[] numbers = new int[256];
    private final RidgeTable ridges = new RidgeTable(corners);

    DelaunayTetrahedralization(DelaunayPredicates predicates, BuildMonitor monitor) {
        super(predicates, monitor);
        this.tests = new TetrahedronPredicates(predicates);
        this.lastPlaces = new int[predicates.points().sites().size() + 1];
    }

    private DelaunayTetrahedralization(DelaunayTetrahedralization whole, int firstOwned, int lastOwned) {
        super(whole, firstOwned, lastOwned);
        this.tests = new TetrahedronPredicates(predicates);
        this.lastPlaces = new int[lastOwned - firstOwned + 2];
    }

    @Override
    public void extend(PointSet more) {
        int known = predicates.points().size();
        predicates = predicates.on(more);
        tests = new TetrahedronPredicates(predicates);
        if (lastPlaces.length <= more.size()) {
            lastPlaces = new int[more.sites().size() + 1];
        }
        insertLater(known, more.size());
    }

    @Override
    public int simplexCovering(int point) {
        return numberOf(locate(point));
    }

    @Override
    public boolean hasMetTie() {
        return predicates.hasMetTie();
    }

    @Override
    IncrementalTriangulation part(int firstOwned, int lastOwned) {
        return new DelaunayTetrahedralization(this, firstOwned, lastOwned);
    }

    @Override
    int leastInPart() {
        return predicates.ranking().direction() > 0 ? LEAST_IN_PART : 0;
    }

    @Override
    int orientation(int facet, int site) {
        return tests.orientation(corner(facet, 0), corner(facet, 1), corner(facet, 2), site);
    }

    private int corner(int facet, int i) {
        return links[(facet & -8) + FACETS[4 * (facet & 3) + i]];
    }

    @Override
    boolean conflicts(int simplex, int site) {
        return conflictBit(simplex, site) != 0;
    }

    private int conflictBit(int simplex, int site) {
        int a = links[simplex];
        int b = links[simplex + 1];
        int c = links[simplex + 2];
        int d = links[simplex + 3];
        if ((a | b | c | d) >= 0) {
            return tests.conflictBit(a, b, c, d, site);
        }
        return conflictsAtInfinity(simplex + (a == INFINITE ? 0 : b == INFINITE ? 1 : c == INFINITE ? 2 : 3), site)
                ? 1
                : 0;
    }

    @Override
    boolean growCavity(int site) {
        for (int from = 0; from < cavity.size(); ) {
            int to = cavity.size();
            testWave(gatherWave(from, to), site);
            if (isPart && hasForeign(to, cavity.size())) {
                listBoundary(to);
                return false;
            }
            from = to;
        }
        listBoundary(cavity.size());
        return true;
    }

    /** Lists and marks the untested neighbors of some tetrahedra of the cavity, and returns how many there are. */
    private int gatherWave(int from, int to) {
        if (wave.length <= 4 * (to - from)) {
            wave = new int[8 * (to - from)];
        }
        int[] found = wave;
        int[] inside = cavity.array();
        int count = 0;
        for (int i = 4 * from; i < 4 * to; i++) {
            int outside = links[inside[i >> 2] + 4 + (i & 3)] >> 3;
            int mark = marks[outside];
            found[count] = outside;
            count += 1 - (mark & TESTED);
            marks[outside] = (byte) (mark | TESTED);
        }
        return count;
    }

    private void testWave(int count, int site) {
        int end = cavity.extend(count + 1);
        int[] inside = cavity.array();
        for (int i = 0; i < count; i++) {
            int bit = conflictBit(wave[i] << 3, site);
            marks[wave[i]] = (byte) (TESTED + IN_CAVITY * bit);
            inside[end] = wave[i] << 3;
            end += bit;
        }
        cavity.truncate(end);
    }

    /** Whether some tetrahedra of the cavity have a finite corner that this part does not own. */
    private boolean hasForeign(int from, int to) {
        int[] inside = cavity.array();
        int signs = 0;
        for (int i = 4 * from; i < 4 * to; i++) {
            int corner = links[inside[i >> 2] + (i & 3)];
            signs |= ((corner - firstOwned) | (lastOwned - corner)) & ~corner;
        }
        return signs < 0;
    }

    /** Lists the facets of some first tetrahedra of the cavity that lie on its boundary. */
    private void listBoundary(int count) {
        int end = boundary.extend(4 * count + 1);
        int[] facets = boundary.array();
        int[] inside = cavity.array();
        for (int i = 0; i < 4 * count; i++) {
            int facet = inside[i >> 2] + (i & 3);
            facets[end] = facet;
            end += 1 - (marks[links[facet + 4] >> 3] >> 1);
        }
        boundary.truncate(end);
    }

    @Override
    int starCavity(int site) {
        int count = boundary.size();
        if (made.length < 4 * count) {
            made = new int[8 * count];
            numbers = new int[8 * count];
        }
        for (int i = 0; i < count; i++) {
            made[4 * i + 3] = allocate();
        }
        for (int i = 0; i < count; i++) {
            addTetrahedron(boundary.get(i), site, 4 * i);
        }
        // A closed surface of so many triangles has half as many vertices, and two more.
        if (count / 2 + 2 <= 64) {
            numberVertices(count);
            linkByEdges(count);
        } else {
            IntList bases = new IntList(count);
            for (int i = 0; i < count; i++) {
                bases.add(made[4 * i + 3] + 3);
            }
            ridges.link(links, bases);
        }
        return made[4 * count - 1];
    }

    /** Leaves in {@link #made} the corners' entries of {@link #lastPlaces}. */
    private void addTetrahedron(int facet, int site, int at) {
        int[] array = links;
        int simplex = made[at + 3];
        int outside = array[facet + 4];
        int a = corner(facet, 0);
        int b = corner(facet, 1);
        int c = corner(facet, 2);
        array[simplex] = a;
        array[simplex + 1] = b;
        array[simplex + 2] = c;
        array[simplex + 3] = site;
        array[simplex + 7] = outside;
        array[outside + 4] = simplex + 3;
        note(a, at);
        note(b, at + 1);
        note(c, at + 2);
    }

    private void note(int corner, int place) {
        int entry = Math.max(0, corner + 1 - firstOwned);
        made[place] = entry;
        lastPlaces[entry] = place;
    }

    /** Replaces each entry by its vertex's last place, and numbers those places. */
    private void numberVertices(int count) {
        int next = 0;
        for (int at = 0; at < 4 * count; at += 4) {
            next = numberVertex(at + 2, numberVertex(at + 1, numberVertex(at, next)));
        }
    }

    private int numberVertex(int place, int next) {
        int last = lastPlaces[made[place]];
        made[place] = last;
        numbers[place] = next;
        return next + 1 + ((place - last) >> 31);
    }

    /** The boundary is a closed surface, so each of its edges occurs once in either direction. */
    private void linkByEdges(int count) {
        int[] corners = made;
        for (int at = 0; at < 4 * count; at += 4) {
            int a = numbers[corners[at]];
            int b = numbers[corners[at + 1]];
            int c = numbers[corners[at + 2]];
            facetOnEdge[64 * b + c] = corners[at + 3];
            facetOnEdge[64 * c + a] = corners[at + 3] + 1;
            facetOnEdge[64 * a + b] = corners[at + 3] + 2;
            corners[at] = 64 * c + b;
            corners[at + 1] = 64 * a + c;
            corners[at + 2] = 64 * b + a;
        }
        for (int at = 0; at < 4 * count; at += 4) {
            links[corners[at + 3] + 4] = facetOnEdge[corners[at]];
            links[corners[at + 3] + 5] = facetOnEdge[corners[at + 1]];
            links[corners[at + 3] + 6] = facetOnEdge[corners[at + 2]];
        }
    }

    @Override
    int extraBytes() {
        return 0;
    }

    @Override
    void reserve(int simplices) {}
}
