package org.chordale.internal.dynamic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell of order k in the plane, as {@link CellTracer} finds it, with that tracer's numbers for the sites. It is a
 * cell of the perturbed sites, so it may have no extent.
 */
final class TracedCell {
    /**
     * An edge, with the cell on its left. It lies on the bisector of the member {@code inner} and the site {@code
     * outer}. The third site at its start is {@code before}, and that at its end is {@code after}.
     */
    static final class TracedEdge {
        final int inner;
        final int outer;
        final int before;
        final int after;

        /** Whether it has length without the perturbation. */
        final boolean hasLength;

        @Nullable
        TracedCell across;

        TracedEdge(int inner, int outer, int before, int after, boolean hasLength) {
            this.inner = inner;
            this.outer = outer;
            this.before = before;
            this.after = after;
            this.hasLength = hasLength;
        }

        /** The same edge as the cell across has it. */
        TracedEdge reversed() {
            return new TracedEdge(
                    /* inner= */ outer, /* outer= */ inner, /* before= */ after, /* after= */ before, hasLength);
        }
    }

    final BitSet members;

    /** The edges that are known so far, in no order. There is at least one. */
    final List<TracedEdge> edges = new ArrayList<>(8);

    boolean isTraced;
    boolean isVisited;

    TracedCell(BitSet members) {
        this.members = members;
    }

    @Nullable
    TracedEdge edge(int inner, int outer) {
        for (TracedEdge edge : edges) {
            if (edge.inner == inner && edge.outer == outer) {
                return edge;
            }
        }
        return null;
    }

    /** For a traced cell. The far sites bound it, so it has area if three of its edges have length. */
    boolean hasExtent() {
        int count = 0;
        for (TracedEdge edge : edges) {
            count += edge.hasLength ? 1 : 0;
        }
        return count >= 3;
    }
}
