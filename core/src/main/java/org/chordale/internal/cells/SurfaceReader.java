package org.chordale.internal.cells;

import static org.chordale.internal.hull.Triangles.MARK;
import static org.chordale.internal.hull.Triangles.SIZE;
import static org.chordale.internal.hull.Triangles.TWIN;
import static org.chordale.internal.hull.Triangles.next;
import static org.chordale.internal.hull.Triangles.previous;
import static org.chordale.internal.hull.Triangles.touchesSky;
import static org.chordale.internal.hull.Triangles.triangleOf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Lift;
import org.chordale.internal.hull.Stars;
import org.chordale.internal.hull.Surface;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Reads the cells off the lower side of a surface, using it up. A triangle whose sites turn left without help from the
 * perturbation is a finite vertex of the diagram; the others lie at infinity or on the far side.
 */
final class SurfaceReader {
    /** In a triangle's mark. Bits 0 to 2 say that the triangle across that half-edge lies in the same plane. */
    private static final int FINITE = 8;

    private final Lift lift;
    private final Surface surface;
    private final int[] links;
    private final List<Block> blocks = new ArrayList<>();

    /** A stretch of triangles, and the cells that belong to it. */
    private static final class Block {
        final int from;
        final int to;

        /** The half-edges that the cells' edges are dual to, and where each cell's end. */
        IntList halfEdges = new IntList();

        final IntList ends = new IntList();
        final IntList unbounded = new IntList();
        final IntList collapsed = new IntList();
        int firstCell;
        int firstEdge;

        Block(int from, int to) {
            this.from = from;
            this.to = to;
        }
    }

    private SurfaceReader(Lift lift, Surface surface) {
        this.lift = lift;
        this.surface = surface;
        this.links = surface.links();
        addBlocks(surface.freshFrom(), surface.freshTo());
        addBlocks(surface.oldFrom(), surface.oldTo());
    }

    /** The sites must not all lie on a line. */
    static PerturbedCells read(Lift lift, Surface surface, int order, Workers workers) {
        return new SurfaceReader(lift, surface).read(order, workers);
    }

    private void addBlocks(int from, int to) {
        for (int block = 0; block < Stars.blockCount(to - from); block++) {
            int start = from + block * Stars.BLOCK;
            blocks.add(new Block(start, start + Math.min(Stars.BLOCK, to - start)));
        }
    }

    private PerturbedCells read(int order, Workers workers) {
        workers.forEach(blocks.size(), i -> classify(blocks.get(i)));
        workers.forEachWithState(blocks.size(), () -> {
            Stars stars = new Stars(links, 0, links.length);
            return i -> findCells(blocks.get(i), stars);
        });
        int cells = 0;
        int edges = 0;
        for (Block block : blocks) {
            block.firstCell = cells;
            block.firstEdge = edges;
            cells += block.ends.size();
            edges += block.halfEdges.size();
        }
        CellGraph graph = new CellGraph(cells, edges, order == 1, false);
        workers.forEach(blocks.size(), i -> number(blocks.get(i), graph));
        workers.forEach(blocks.size(), i -> connect(blocks.get(i), graph));

        BitSet collapsed = new BitSet();
        for (Block block : blocks) {
            for (int i = 0; i < block.unbounded.size(); i++) {
                graph.unbounded.set(block.firstCell + block.unbounded.get(i));
            }
            for (int i = 0; i < block.collapsed.size(); i++) {
                collapsed.set(block.firstEdge + block.collapsed.get(i));
            }
        }
        return new PerturbedCells(graph, collapsed, order == 1 ? new int[] {graph.owners[0]} : rootSites());
    }

    private void classify(Block block) {
        int[] links = this.links;
        for (int triangle = block.from; triangle < block.to; triangle += SIZE) {
            int a = links[triangle];
            int b = links[triangle + 1];
            int c = links[triangle + 2];
            int mark = 0;
            if (!touchesSky(links, triangle) && lift.minors().turn(a, b, c) > 0) {
                mark = FINITE;
                for (int i = 0; i < 3; i++) {
                    int twin = links[triangle + i + TWIN];
                    int apex = twin > triangle ? links[previous(twin)] : -1;
                    if (apex >= 0 && lift.areCoplanar(a, b, c, apex)) {
                        mark |= 1 << i;
                    }
                }
            }
            links[triangle + MARK] = mark;
        }
    }

    private void findCells(Block block, Stars stars) {
        block.halfEdges = new IntList((block.to - block.from) / 2);
        stars.visit(block.from, block.to, corners -> addCell(block, corners));
    }

    private void addCell(Block block, IntList corners) {
        int everyMark = FINITE;
        int anyMark = 0;
        for (int i = 0; i < corners.size(); i++) {
            everyMark &= mark(corners.get(i));
            anyMark |= mark(corners.get(i));
        }
        if (everyMark == FINITE && anyMark == FINITE) {
            int at = block.halfEdges.extend(corners.size());
            System.arraycopy(corners.array(), 0, block.halfEdges.array(), at, corners.size());
            block.ends.add(block.halfEdges.size());
        } else if (anyMark != 0) {
            addUnusualCell(block, corners, everyMark == FINITE);
        }
    }

    /** The edge dual to a half-edge runs from its twin's triangle to its own. The finite triangles are consecutive. */
    private void addUnusualCell(Block block, IntList corners, boolean bounded) {
        int first = 0;
        if (!bounded) {
            while (mark(corners.get(first)) == 0 || mark(links[corners.get(first) + TWIN]) != 0) {
                first++;
            }
            block.unbounded.add(block.ends.size());
        }
        for (int i = 0; i < corners.size(); i++) {
            int edge = corners.get((first + i) % corners.size());
            int twin = links[edge + TWIN];
            int earlier = Math.min(edge, twin);
            if (mark(edge) != 0 && mark(twin) != 0 && (mark(earlier) & (1 << (earlier % SIZE))) != 0) {
                block.collapsed.add(block.halfEdges.size());
            }
            block.halfEdges.add(edge);
            if (mark(edge) == 0) {
                break;
            }
        }
        block.ends.add(block.halfEdges.size());
    }

    private int mark(int edge) {
        return links[triangleOf(edge) + MARK];
    }

    /** Each half-edge gives up its twin for the number of its cell; the graph keeps the twin for {@link #connect}. */
    private void number(Block block, CellGraph graph) {
        int[] halfEdges = block.halfEdges.array();
        for (int i = 0, at = 0; i < block.ends.size(); i++) {
            int cell = block.firstCell + i;
            graph.firstEdge[cell] = block.firstEdge + at;
            for (int end = block.ends.get(i); at < end; at++) {
                int edge = halfEdges[at];
                graph.neighbors[block.firstEdge + at] = links[edge + TWIN];
                graph.setSwap(cell, block.firstEdge + at, surface.leavingSite(edge), surface.enteringSite(edge));
                links[edge + TWIN] = cell;
            }
        }
    }

    private void connect(Block block, CellGraph graph) {
        for (int edge = block.firstEdge; edge < block.firstEdge + block.halfEdges.size(); edge++) {
            graph.neighbors[edge] = links[graph.neighbors[edge] + TWIN];
        }
    }

    /** The sites of cell 0, from the definition of the triangle at one of its corners. */
    private int[] rootSites() {
        Block block = blocks.stream().filter(b -> !b.ends.isEmpty()).findFirst().orElseThrow();
        int corner = block.halfEdges.get(0);
        int a = links[corner];
        int b = links[next(corner)];
        int c = links[previous(corner)];
        boolean fresh = surface.isFresh(corner);
        return IntStream.range(0, lift.size())
                .filter(site -> site == a ? fresh : site == b || site == c ? !fresh : lift.isBeyond(a, b, c, site))
                .toArray();
    }
}
