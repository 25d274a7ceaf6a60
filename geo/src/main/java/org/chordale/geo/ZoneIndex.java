package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.internal.support.Workers;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Zones with their areas, found by their bounds. It is thread-safe. */
final class ZoneIndex {
    private final List<IndexedOutline> zones;
    private final List<Double> areas;
    private final HPRtree byBounds = new HPRtree();

    ZoneIndex(List<? extends Geometry> given, Tiling tiling) {
        Workers workers = Regions.workers(tiling);
        this.zones = workers.map(given.size(), zone -> {
            try {
                return new IndexedOutline(Outlines.checked(given.get(zone)));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("zone " + zone + ": " + e.getMessage(), e);
            }
        });
        Space space = tiling.diagram().sites().space();
        this.areas = workers.map(
                given.size(),
                zone -> MeasuredPolygon.of(zones.get(zone).parts(), List::of, space, tiling.box())
                        .area());
        for (int zone = 0; zone < zones.size(); zone++) {
            if (areas.get(zone) > 0) {
                // The parts of a zone may be far apart, as on the two sides of the antimeridian.
                for (List<double[]> part : zones.get(zone).parts()) {
                    byBounds.insert(JtsPolygons.boundsOf(List.of(part)), zone);
                }
            }
        }
        byBounds.build();
    }

    int size() {
        return zones.size();
    }

    IndexedOutline outline(int zone) {
        return zones.get(zone);
    }

    double area(int zone) {
        return areas.get(zone);
    }

    /** The zones that may meet a box, in rising order. */
    int[] near(Envelope bounds) {
        List<?> found = byBounds.query(bounds);
        int[] numbers = new int[found.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (Integer) found.get(i);
        }
        Arrays.sort(numbers);
        int count = 0;
        for (int number : numbers) {
            if (count == 0 || numbers[count - 1] != number) {
                numbers[count++] = number;
            }
        }
        return Arrays.copyOf(numbers, count);
    }

    /** The zones that hold a point inside or on their boundary. */
    int[] covering(double x, double y) {
        int[] numbers = near(new Envelope(x, x, y, y));
        int count = 0;
        for (int zone : numbers) {
            if (zones.get(zone).contains(x, y)) {
                numbers[count++] = zone;
            }
        }
        return Arrays.copyOf(numbers, count);
    }
}
