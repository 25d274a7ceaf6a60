package org.chordale.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.model.SharedVertex;
import org.chordale.internal.polytope.CellFacets;
import org.chordale.internal.polytope.CellVertex;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;

/**
 * Lists the vertices of a {@link SpaceDiagram}. Each comes from the one cell that {@linkplain
 * SpaceFaces#isCountedElsewhere counts} it, so in a periodic box a vertex and its images are listed once.
 */
final class SpaceVertices {
    private static final int CELLS_IN_TASK = 64;

    private final SpaceDiagram diagram;
    private final ClipDomain domain;
    private final CellMaker maker;
    private final List<SharedVertex> found = new ArrayList<>();

    /** Whether the sites at a vertex are the corners of one simplex, and so all are in the frame already. */
    private final boolean isSimplicial;

    private SpaceVertices(SpaceDiagram diagram, ClipDomain domain, CellMaker maker) {
        DelaunayGraph graph = diagram.source.graph;
        this.diagram = diagram;
        this.domain = domain;
        this.maker = maker;
        this.isSimplicial = diagram.source.order == 1 && graph != null && !graph.triangulation.isTied();
    }

    static List<SharedVertex> of(SpaceDiagram diagram, ClipDomain domain, BuildMonitor monitor) {
        int cells = diagram.cellCount();
        AtomicLong done = new AtomicLong();
        AtomicLong count = new AtomicLong();
        long bytes = 200 + 16L * diagram.source.request.order();
        return diagram
                .workers
                .map((cells + CELLS_IN_TASK - 1) / CELLS_IN_TASK, task -> {
                    monitor.report("listing vertices", done.getAndAdd(CELLS_IN_TASK), cells);
                    List<SharedVertex> some = diagram.source.with(maker -> new SpaceVertices(diagram, domain, maker)
                            .ofCells(task * CELLS_IN_TASK, Math.min(cells, (task + 1) * CELLS_IN_TASK)));
                    long total = count.addAndGet(some.size());
                    monitor.reserve(total * bytes, total);
                    return some;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<SharedVertex> ofCells(int from, int to) {
        Predicate<FacetLabel> isLeftOut = label -> SpaceFaces.isCountedElsewhere(label, maker);
        for (int index = from; index < to; index++) {
            int[] name = diagram.nameOf(index);
            if (name.length > 0) {
                CellFacets facets = maker.facets(name, CellMaker.UNKNOWN, domain);
                List<CellVertex> own = facets != null
                        ? facets.innerVertices(isLeftOut)
                        : new PolytopeFaces(maker.polytope(name, CellMaker.UNKNOWN, domain)).innerVertices(isLeftOut);
                own.forEach(vertex -> found.add(shared(vertex)));
            }
        }
        return found;
    }

    private SharedVertex shared(CellVertex vertex) {
        LocalFrame frame = maker.frame;
        IntPredicate ties = member -> member == vertex.member() || vertex.ties().test(member);
        List<Integer> tied = isSimplicial
                ? IntStream.range(0, frame.count()).filter(ties).boxed().toList()
                : maker.tiedMembers(ties);
        List<Integer> members = new ArrayList<>();
        for (int member = 0; member < diagram.source.order; member++) {
            if (!tied.contains(member)) {
                members.add(member);
            }
        }
        // In the complement, the cells around a vertex have all sites but those that rank before the tied ones.
        if (!diagram.source.request.isComplemented()) {
            members.addAll(tied);
        }
        int[] images = CellNames.copyOf(members, frame);
        for (int at = 0; at < images.length; at += frame.stride) {
            images[at] = diagram.source.sites.row(images[at]);
        }
        CellNames.sorted(images, frame.stride);
        int[] rows = IntArrays.of(members.size(), i -> images[i * frame.stride]);
        int edges = frame.stride - 1;
        return new SharedVertex(
                vertex.point(),
                diagram.source.request.rowsOf(rows),
                IntArrays.of(edges * rows.length, i -> images[i / edges * frame.stride + 1 + i % edges]));
    }
}
