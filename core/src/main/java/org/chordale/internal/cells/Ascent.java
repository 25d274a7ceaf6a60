package org.chordale.internal.cells;

import org.chordale.internal.exact.Lift;
import org.chordale.internal.order.OrderRaiser;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.Surface;
import org.chordale.internal.triangulation.Triangles;

/** One pass through the orders above 1, which reads the perturbed cells of those that are asked for. */
final class Ascent {
    private final OrderRaiser raiser;
    private final int last;
    private final Workers workers;
    private int[] labels = {};

    Ascent(Lift lift, Surface hull, int last, Workers workers) {
        this.raiser = new OrderRaiser(lift, hull, last, workers);
        this.last = last;
        this.workers = workers;
    }

    /** For rising orders. The marker is called once the surface is there. */
    PerturbedCells read(int order, Meter meter, SurfaceReader.Marker marker) {
        Surface surface = raiser.raiseTo(order, meter);
        if (order == last) {
            labels = surface.links();
        } else if (labels.length < surface.links().length) {
            OrderRaiser.admit(3L * surface.links().length / 4 / Triangles.SIZE, meter);
            labels = new int[surface.links().length];
        }
        return new SurfaceReader(surface, workers, marker).readHigherOrder(labels);
    }
}
