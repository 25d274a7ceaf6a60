package org.chordale.internal.orderk;

import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;
import org.chordale.internal.triangulation.HullSurface;

/** One pass up through the orders above 1, which reads the perturbed cells of each order that is asked for. */
public final class OrderPass {
    private final OrderRaiser raiser;
    private final int last;
    private final Workers workers;
    /** Scratch space for the reader. The last order uses the surface's own array, which is no longer needed. */
    private int[] labels = {};

    public OrderPass(LiftedSites lift, HullSurface hull, int last, Workers workers) {
        this.raiser = new OrderRaiser(lift, hull, last, workers);
        this.last = last;
        this.workers = workers;
    }

    /** The cells of an order, which must be above that of the previous call. */
    public PerturbedCells read(int order, BuildMonitor monitor, SurfaceReader.Marker marker) {
        HullSurface surface = raiser.raiseTo(order, monitor);
        if (order == last) {
            labels = surface.links();
        } else if (labels.length < surface.links().length) {
            OrderRaiser.reserve(3L * surface.links().length / 4 / HalfEdges.SIZE, monitor);
            labels = new int[surface.links().length];
        }
        return new SurfaceReader(surface, workers, marker).readHigherOrder(labels);
    }
}
