package org.chordale.internal.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.exact.Orientation;

/** Rings of rounded points. */
final class Rings {
    private Rings() {}

    /** Whether the outline still turns left at every corner once it is rounded. */
    static boolean staysConvex(Outline outline) {
        for (int b = 0; b < outline.size(); b++) {
            int a = outline.previous(b);
            int c = outline.next(b);
            if (Orientation.of(outline.x(a), outline.y(a), outline.x(b), outline.y(b), outline.x(c), outline.y(c))
                    <= 0) {
                return false;
            }
        }
        return true;
    }

    static double[] of(Outline outline) {
        double[] ring = new double[2 * outline.size()];
        for (int corner = 0; corner < outline.size(); corner++) {
            ring[2 * corner] = outline.x(corner);
            ring[2 * corner + 1] = outline.y(corner);
        }
        return ring;
    }

    /** Cuts a closed walk that touches itself only at its own points into simple rings, and drops the spikes. */
    static List<double[]> split(List<Spot> walk) {
        List<double[]> rings = new ArrayList<>(1);
        List<Spot> open = new ArrayList<>(walk.size());
        Map<Spot, Integer> places = new HashMap<>();
        for (Spot spot : walk) {
            Integer earlier = places.putIfAbsent(spot, open.size());
            if (earlier == null) {
                open.add(spot);
            } else {
                addRing(open.subList(earlier, open.size()), rings);
                List<Spot> closed = open.subList(earlier + 1, open.size());
                closed.forEach(places::remove);
                closed.clear();
            }
        }
        addRing(open, rings);
        return rings;
    }

    private static void addRing(List<Spot> spots, List<double[]> rings) {
        if (spots.size() >= 3) {
            double[] ring = new double[2 * spots.size()];
            for (int i = 0; i < spots.size(); i++) {
                ring[2 * i] = spots.get(i).x();
                ring[2 * i + 1] = spots.get(i).y();
            }
            rings.add(ring);
        }
    }
}
