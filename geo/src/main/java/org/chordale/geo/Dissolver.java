package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordale.Tiling;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.geo.internal.JtsPolygons.RingEdge;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Merges the tiles of order k into a region for each site. */
final class Dissolver {
    private Dissolver() {}

    static Regions byMember(Tiling tiling) {
        return dissolved(tiling, memberRegions(tiling), RegionScope.Grouping.MEMBER);
    }

    static Regions byKth(Tiling tiling, Tiling below) {
        List<Geometry> among = memberRegions(tiling);
        List<Geometry> before = memberRegions(below);
        return dissolved(
                tiling,
                Regions.workers(tiling)
                        .map(
                                among.size(),
                                site -> JtsPolygons.overlay(among.get(site), before.get(site), OverlayNG.DIFFERENCE)),
                RegionScope.Grouping.KTH);
    }

    private static List<Geometry> memberRegions(Tiling tiling) {
        Regions.requirePlainMap(tiling);
        List<List<Polygon>> parts = Stream.<List<Polygon>>generate(ArrayList::new)
                .limit(tiling.diagram().sites().size())
                .toList();
        Regions tiles = Regions.of(tiling);
        Regions.workers(tiling)
                .map(tiles.regionCount(), index -> {
                    Region tile = tiles.region(index);
                    return Map.entry(tile.sites(), JtsPolygons.partsOf(tile.geometry(JtsPolygons.FACTORY)));
                })
                .forEach(tile -> Arrays.stream(tile.getKey())
                        .forEach(site -> parts.get(site).addAll(tile.getValue())));
        return Regions.workers(tiling).map(parts.size(), site -> coverageUnion(parts.get(site)));
    }

    /** Adjacent tiles share their edges exactly, so the fast coverage union can replace an overlay. */
    private static Geometry coverageUnion(List<Polygon> tiles) {
        Geometry all = JtsPolygons.of(tiles, JtsPolygons.FACTORY);
        return tiles.size() < 2 ? all : CoverageUnion.union(all);
    }

    private static Regions dissolved(Tiling tiling, List<Geometry> shapes, RegionScope.Grouping grouping) {
        List<MeasuredPolygon> polygons = Regions.workers(tiling).map(shapes.size(), site -> {
            List<List<double[]>> parts = JtsPolygons.ringsOf(shapes.get(site));
            return MeasuredPolygon.of(
                    parts, () -> parts, tiling.diagram().sites().space(), tiling.box());
        });
        Map<RingEdge, List<Integer>> owners = new HashMap<>();
        for (int site = 0; site < shapes.size(); site++) {
            for (RingEdge edge : boundaryOf(shapes.get(site), tiling)) {
                owners.computeIfAbsent(edge, unseen -> new ArrayList<>(1)).add(site);
            }
        }
        return new Regions(
                tiling,
                shapes.size(),
                true,
                RegionScope.of(grouping),
                site -> new Region(
                        site,
                        new RegionOrigin(tiling, site, polygons.get(site)),
                        polygons.get(site),
                        () -> boundaryOf(shapes.get(site), tiling).stream()
                                .flatMap(edge -> owners.getOrDefault(edge.reversed(), List.of()).stream())
                                .mapToInt(other -> other)
                                .sorted()
                                .distinct()
                                .toArray(),
                        null));
    }

    /**
     * The edges of a union of tiles. On the sphere both sides of the map are one line, which no region ends at twice.
     */
    private static List<RingEdge> boundaryOf(Geometry region, Tiling tiling) {
        List<RingEdge> edges = JtsPolygons.edgesOf(region);
        if (!Regions.isOnSphere(tiling)) {
            return edges;
        }
        edges.replaceAll(edge -> Antimeridian.holds(edge) ? new RingEdge(180, edge.fromY(), 180, edge.toY()) : edge);
        Set<RingEdge> seam = edges.stream().filter(Antimeridian::holds).collect(Collectors.toSet());
        edges.removeIf(edge -> seam.contains(edge.reversed()));
        return edges;
    }
}
