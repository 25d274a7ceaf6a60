package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Tiling;

/** Clips regions to an outline. */
final class OutlineClipper {
    private OutlineClipper() {}

    static Regions clip(Regions all, IndexedOutline outline) {
        Tiling tiling = all.tiling();
        List<RegionPart> parts = all.map(index -> {
            Region region = all.region(index);
            return RegionPart.of(region, region.sharedPolygons(), outline, tiling);
        });
        int[] kept = IntStream.range(0, parts.size())
                .filter(index -> all.keepsEmpty() || !parts.get(index).isOutside())
                .toArray();
        boolean onSphere = Regions.isOnSphere(tiling);
        return new Regions(
                tiling, kept.length, all.keepsEmpty(), all.scope().with(outline).keeping(kept), index -> {
                    Region region = all.region(kept[index]);
                    RegionPart part = parts.get(kept[index]);
                    return region.derived(
                            index,
                            part.shapeOf(region, tiling),
                            () -> Region.renumbered(
                                    region.neighbors(),
                                    other -> part.touches(parts.get(other), onSphere)
                                            ? Arrays.binarySearch(kept, other)
                                            : -1));
                });
    }
}
