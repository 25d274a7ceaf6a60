package org.chordale.internal.hull;

import java.util.Arrays;
import org.chordale.internal.exact.SpaceLift;
import org.chordale.internal.support.Meter;

/** The hull in any dimension. Each simplex keeps its hyperplane, since it is tested more often than it is made. */
final class GeneralHull extends SimplexHull {
    private final RidgeTable ridges = new RidgeTable(this);
    private double[] planes = {};

    GeneralHull(SpaceLift lift, Meter meter) {
        super(lift, meter);
    }

    @Override
    boolean isWithin(int facet, int site) {
        return lift.isPositive(links, simplexOf(facet), facet - simplexOf(facet), site);
    }

    @Override
    boolean conflicts(int simplex, int site) {
        return lift.isBeyond(links, simplex, planes, numberOf(simplex) * lift.planeLength(), site);
    }

    @Override
    void created(int simplex) {
        lift.savePlane(links, simplex, planes, numberOf(simplex) * lift.planeLength());
    }

    @Override
    int fillRim(int site) {
        ridges.clear(rim.size());
        int simplex = 0;
        for (int i = 0; i < rim.size(); i++) {
            int facet = rim.get(i);
            int corner = facet - simplexOf(facet);
            simplex = allocate();
            System.arraycopy(links, simplexOf(facet), links, simplex, corners);
            links[simplex + corner] = site;
            join(simplex + corner, links[facet + half]);
            ridges.link(simplex, corner);
            created(simplex);
        }
        return simplex;
    }

    @Override
    int extraBytes() {
        return Double.BYTES * lift.planeLength();
    }

    @Override
    void reserve(int simplices) {
        planes = Arrays.copyOf(planes, simplices * lift.planeLength());
    }
}
