package org.chordale.spark;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tile;
import org.jspecify.annotations.Nullable;

/**
 * One task: the diagram of the sites that a part has. A cell of it is final if no unseen site ranks before one of its own at any of its
 * vertices, since the difference is concave. Once that holds of all cells that meet the region, they are all the true cells there.
 */
final class Part {
    private static final int BATCH_BYTES = 1 << 18;

    /**
     * @param number that of its region
     * @param isSettled whether its doubts were asked about, and no new site came of that
     */
    record State(int number, Block block, boolean isSettled) implements Serializable {}

    /**
     * Either doubts, or cells.
     *
     * @param owned batches of cells that no other part has
     * @param contested those that another may have too, and at order 1 an empty one for each own site whose cell is elsewhere
     */
    record Outcome(List<Lookup.Doubt> doubts, List<byte[]> owned, List<CellRow> contested) implements Serializable {}

    private final State state;
    private final Splits splits;
    private final Plan plan;
    private final double slack;

    /** No site that every part does not have is heavier. */
    private final double heaviest;

    private final Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
    private final Set<List<Long>> asked = new HashSet<>();
    private @Nullable Lookup lookup;

    private Part(State state, Splits splits, double heaviest) {
        this.state = state;
        this.splits = splits;
        this.plan = splits.plan;
        this.slack = plan.slack();
        this.heaviest = heaviest;
    }

    static Outcome solve(State state, Splits splits, double heaviest) throws IOException {
        return new Part(state, splits, heaviest).solve();
    }

    private Outcome solve() throws IOException {
        Sites sites = state.block.sites(plan, false);
        for (Tile tile : Diagram.builder(sites)
                .order(plan.order())
                .threads(1)
                .build(plan.box())
                .tiles()) {
            List<double[]> vertices = tile.isEmpty() ? List.of() : List.copyOf(tile.vertices());
            boolean meets = !vertices.isEmpty() && meetsRegion(vertices);
            if (meets && !state.isSettled) {
                int[] own = tile.cell().sites();
                vertices.forEach(vertex -> prove(vertex, own, sites));
            }
            if (outcome.doubts.isEmpty()) {
                emit(tile, meets, plan.order() == 1 && splits.partOf(sites.point(tile.index())) == state.number);
            }
        }
        outcome.owned.add(batch.toByteArray());
        return outcome.doubts.isEmpty() ? outcome : new Outcome(outcome.doubts, List.of(), List.of());
    }

    /** By its bounds, so it may only come near. */
    private boolean meetsRegion(List<double[]> vertices) {
        for (int axis = 0; axis < plan.dimension(); axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double[] vertex : vertices) {
                low = Math.min(low, vertex[axis]);
                high = Math.max(high, vertex[axis]);
            }
            if (splits.depth(state.number, axis, low / 2 + high / 2) < low / 2 - high / 2 - slack) {
                return false;
            }
        }
        return true;
    }

    private Lookup lookup() {
        lookup = lookup != null ? lookup : new Lookup(plan, state.block);
        return lookup;
    }

    private void prove(double[] vertex, int[] own, Sites sites) {
        double power = Double.NEGATIVE_INFINITY;
        double size = Math.abs(heaviest);
        for (int site : own) {
            double weight = plan.weight(state.block.values()[(vertex.length + 1) * site + vertex.length]);
            double squared = 0;
            for (int axis = 0; axis < vertex.length; axis++) {
                squared +=
                        (vertex[axis] - sites.coordinate(site, axis)) * (vertex[axis] - sites.coordinate(site, axis));
            }
            power = Math.max(power, squared - weight);
            size = Math.max(size, squared + Math.abs(weight));
        }
        // In a periodic box, a cell of several sites does not say which images it has.
        power = own.length > 1 && plan.box().isPeriodic() ? lookup().kth(vertex) : power;
        double bound = power + 8 * slack * (Math.sqrt(size) + slack) + 1e-12 * size;
        boolean inSight = bound + heaviest < 0 || Math.sqrt(bound + heaviest) < splits.sight(state.number, vertex);
        // The cells around a vertex ask about it once.
        if (!inSight
                && asked.add(
                        Arrays.stream(vertex).mapToObj(Double::doubleToLongBits).toList())) {
            outcome.doubts.add(new Lookup.Doubt(state.number, vertex, bound, lookup().countWithin(vertex, bound)));
        }
    }

    /** A cell belongs to the region of its centroid. Near a border, where rounding could tell each part otherwise, the claims are compared. */
    private void emit(Tile tile, boolean meets, boolean isHome) throws IOException {
        double depth = meets ? splits.depth(state.number, tile.centroid().orElseThrow()) : Double.NEGATIVE_INFINITY;
        if (depth > 3 * slack && (isHome || plan.order() > 1)) {
            CellRow.of(tile, state.block, plan).write(new DataOutputStream(batch));
            if (batch.size() > BATCH_BYTES) {
                outcome.owned.add(batch.toByteArray());
                batch.reset();
            }
        } else if (depth >= -slack) {
            outcome.contested.add(CellRow.of(tile, state.block, plan));
        } else if (isHome) {
            outcome.contested.add(CellRow.empty(tile.index(), state.block));
        }
    }
}
