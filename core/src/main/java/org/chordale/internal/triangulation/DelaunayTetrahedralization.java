package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.Triangulation.INFINITE;

import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.predicates.TetrahedronPredicates;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;

/**
 * The Delaunay triangulation in three dimensions, where a tetrahedron takes 8 ints. Whether one conflicts with a site
 * is as good as random, so the cavity is found breadth first, in <em>waves</em> of independent in-sphere tests with no
 * branch on their answers. The new tetrahedra are linked to each other through a table of the boundary's edges.
 */
final class DelaunayTetrahedralization extends DelaunayTriangulation implements GrowingTriangulation {
    /** For each facet its three corners, ordered so that they and the opposite corner are positively oriented. */
    private static final int[] FACETS = {1, 3, 2, 0, 0, 2, 3, 0, 0, 3, 1, 0, 0, 1, 2, 0};

    private static final int LEAST_IN_PART = 1 << 13;

    private TetrahedronPredicates tetrahedronPredicates;

    /** The tetrahedra that the next wave tests. */
    private int[] wave = new int[256];

    /** For the infinite vertex and then each owned site, the index of its last occurrence in {@link #newTetrahedra}. */
    private int[] lastOccurrence;

    /** The new facet on each directed edge of the cavity's boundary, by the {@link #numbers} of its ends. */
    private final int[] facetOnEdge = new int[64 * 64];

    /** For each new tetrahedron, three entries for its corners on the boundary, and then the tetrahedron. */
    private int[] newTetrahedra = new int[256];

    /** At the last occurrence of each vertex of the cavity's boundary, a number for it below 64. */
    private int[] numbers = new int[256];

    DelaunayTetrahedralization(DelaunayPredicates predicates, BuildMonitor monitor) {
        super(predicates, monitor);
        this.tetrahedronPredicates = new TetrahedronPredicates(predicates);
        this.lastOccurrence = new int[predicates.points().sites().size() + 1];
    }

    private DelaunayTetrahedralization(DelaunayTetrahedralization whole, int firstOwned, int lastOwned) {
        super(whole, firstOwned, lastOwned);
        this.tetrahedronPredicates = new TetrahedronPredicates(predicates);
        this.lastOccurrence = new int[lastOwned - firstOwned + 2];
    }

    @Override
    public void extend(PointSet more) {
        int known = predicates.points().size();
        predicates = predicates.on(more);
        tetrahedronPredicates = new TetrahedronPredicates(predicates);
        if (lastOccurrence.length <= more.size()) {
            lastOccurrence = new int[more.sites().size() + 1];
        }
        insertLater(known, more.size());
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
        return tetrahedronPredicates.orientation(corner(facet, 0), corner(facet, 1), corner(facet, 2), site);
    }

    private int corner(int facet, int i) {
        return links[(facet & -8) + FACETS[4 * (facet & 3) + i]];
    }

    @Override
    boolean conflicts(int simplex, int site) {
        return inSphereBit(simplex, site) != 0;
    }

    private int inSphereBit(int simplex, int site) {
        int a = links[simplex];
        int b = links[simplex + 1];
        int c = links[simplex + 2];
        int d = links[simplex + 3];
        if ((a | b | c | d) >= 0) {
            return tetrahedronPredicates.inSphereBit(a, b, c, d, site);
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
            int bit = inSphereBit(wave[i] << 3, site);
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

    /** Lists the boundary facets of the first {@code count} tetrahedra of the cavity. */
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
        if (newTetrahedra.length < 4 * count) {
            newTetrahedra = new int[8 * count];
            numbers = new int[8 * count];
        }
        for (int i = 0; i < count; i++) {
            newTetrahedra[4 * i + 3] = allocate();
        }
        for (int i = 0; i < count; i++) {
            addTetrahedron(boundary.get(i), site, 4 * i);
        }
        // By Euler's formula, the boundary has half as many vertices as triangles, and two more.
        if (count / 2 + 2 <= 64) {
            numberVertices(count);
            linkByEdges(count);
        } else {
            IntList bases = new IntList(count);
            for (int i = 0; i < count; i++) {
                bases.add(newTetrahedra[4 * i + 3] + 3);
            }
            ridges.link(links, bases);
        }
        return newTetrahedra[4 * count - 1];
    }

    /** Joins a boundary facet to the site, and notes its corners by their indices in {@link #lastOccurrence}. */
    private void addTetrahedron(int facet, int site, int at) {
        int[] array = links;
        int simplex = newTetrahedra[at + 3];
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
        noteCorner(a, at);
        noteCorner(b, at + 1);
        noteCorner(c, at + 2);
    }

    private void noteCorner(int corner, int place) {
        int entry = Math.max(0, corner + 1 - firstOwned);
        newTetrahedra[place] = entry;
        lastOccurrence[entry] = place;
    }

    /** Replaces each noted corner by the last occurrence of its vertex, and numbers those occurrences. */
    private void numberVertices(int count) {
        int next = 0;
        for (int at = 0; at < 4 * count; at += 4) {
            next = numberVertex(at + 2, numberVertex(at + 1, numberVertex(at, next)));
        }
    }

    private int numberVertex(int place, int next) {
        int last = lastOccurrence[newTetrahedra[place]];
        newTetrahedra[place] = last;
        numbers[place] = next;
        return next + 1 + ((place - last) >> 31);
    }

    /** The boundary is a closed surface, so each of its edges occurs once in either direction. */
    private void linkByEdges(int count) {
        int[] corners = newTetrahedra;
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
}
