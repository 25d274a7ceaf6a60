package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Envelope;

/** Splits regions by zones. */
final class ZoneSplitter {
    /**
     * The zones that one region meets, in rising order, with its part in each and the new number of that part; and its
     * neighbors.
     */
    private record RegionSplit(int[] zones, RegionPart[] parts, int[] numbers, int[] neighbors) {}

    private ZoneSplitter() {}

    static Regions split(Regions all, ZoneIndex zones) {
        Tiling tiling = all.tiling();
        List<RegionSplit> splits = all.map(index -> split(all.region(index), zones, tiling));
        int[] starts = new int[zones.size() + 1];
        for (RegionSplit split : splits) {
            for (int zone : split.zones) {
                starts[zone + 1]++;
            }
        }
        for (int zone = 0; zone < zones.size(); zone++) {
            starts[zone + 1] += starts[zone];
        }
        int[] wholeOf = new int[starts[zones.size()]];
        int[] zoneOf = new int[wholeOf.length];
        for (int index = 0; index < splits.size(); index++) {
            RegionSplit split = splits.get(index);
            for (int i = 0; i < split.zones.length; i++) {
                split.numbers[i] = starts[split.zones[i]]++;
                wholeOf[split.numbers[i]] = index;
                zoneOf[split.numbers[i]] = split.zones[i];
            }
        }
        boolean onSphere = Regions.isOnSphere(tiling);
        return new Regions(tiling, wholeOf.length, false, all.scope().with(zones, wholeOf), index -> {
            int zone = zoneOf[index];
            Region region = all.region(wholeOf[index]);
            RegionSplit own = splits.get(wholeOf[index]);
            RegionPart part = own.parts[Arrays.binarySearch(own.zones, zone)];
            IntUnaryOperator newNumber = neighbor -> {
                RegionSplit other = splits.get(neighbor);
                int at = Arrays.binarySearch(other.zones, zone);
                return at >= 0 && part.touches(other.parts[at], onSphere) ? other.numbers[at] : -1;
            };
            return region.derived(
                            index, part.shapeOf(region, tiling), () -> Region.renumbered(own.neighbors, newNumber))
                    .placed(new Region.ZonePlace(zone, zones.area(zone)));
        });
    }

    private static RegionSplit split(Region region, ZoneIndex zones, Tiling tiling) {
        List<List<double[]>> polygons = region.sharedPolygons();
        Envelope bounds = JtsPolygons.boundsOf(polygons);
        if (polygons.isEmpty()) {
            region.centroid().ifPresent(point -> bounds.expandToInclude(point[0], point[1]));
        }
        int[] met = zones.near(bounds);
        RegionPart[] parts = new RegionPart[met.length];
        int count = 0;
        for (int zone : met) {
            parts[count] = RegionPart.of(region, polygons, zones.outline(zone), tiling);
            met[count] = zone;
            count += parts[count].isOutside() ? 0 : 1;
        }
        return new RegionSplit(Arrays.copyOf(met, count), parts, new int[count], region.neighbors());
    }
}
