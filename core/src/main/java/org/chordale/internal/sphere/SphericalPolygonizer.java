package org.chordale.internal.sphere;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RingRepair.CellPair;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Polygons in longitude and latitude that are valid and tile a box. Each arc becomes a polyline, the same for both of
 * its cells. A chord can pass beyond a site of its cell, or in a thin cell beyond a point of the other side. Its arc
 * then gets a further point on that meridian, and the cell across it is checked again. Only those points are stored for
 * good.
 */
final class SphericalPolygonizer {
    /** Whatever the tolerance, a chord may stray from its arc by only this share of its own length. */
    private static final double CHORD_SHARE = 1e-3;

    /** In degrees, a deviation that is always allowed, since it is not far above the rounding of a latitude. */
    private static final double LEAST_STRAY = 1e-11;

    private static final int BYTES_BESIDE_POINTS = 64;

    private record ExtraPoint(int neighbor, LonLat place) {}

    private final ClosedDiagram diagram;
    private final DegreeRectangle box;
    private final IntFunction<List<LonLat>> sitesIn;

    /** In degrees of the map, none of which is longer than a degree of a great circle. */
    private final double tolerance;

    /** For the edge between two cells, its further points by their longitudes. */
    private final Map<CellPair, NavigableMap<Double, LonLat>> extraPoints = new HashMap<>();

    /** The rings that the first check has found good, each kept until it is read, as far as there is room for them. */
    private final AtomicReferenceArray<@Nullable List<double[]>> checkedRings;

    private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 16);

    /** The tolerance is in metres, and {@code sitesIn} gives the sites that lie in a stored cell. */
    SphericalPolygonizer(
            ClosedDiagram diagram,
            DegreeRectangle box,
            double tolerance,
            IntFunction<List<LonLat>> sitesIn,
            Workers workers) {
        this.diagram = diagram;
        this.box = box;
        this.sitesIn = sitesIn;
        this.tolerance = Math.toDegrees(tolerance / SphereSites.RADIUS);
        this.checkedRings = new AtomicReferenceArray<>(diagram.graph().cellCount());
        RingRepair.run(diagram.graph().cellCount(), this::isFaulty, this::mend, workers);
    }

    private boolean isFaulty(int cell) {
        List<double[]> rings = new ArrayList<>(1);
        boolean isFaulty = !wantedPoints(cell, rings).isEmpty();
        long bytes = BYTES_BESIDE_POINTS;
        for (double[] ring : rings) {
            bytes += (long) Double.BYTES * ring.length;
        }
        if (room.addAndGet(-bytes) >= 0) {
            checkedRings.set(cell, rings);
        }
        return isFaulty;
    }

    private void mend(int cell, IntConsumer recheck) {
        checkedRings.set(cell, null);
        for (ExtraPoint point : wantedPoints(cell, new ArrayList<>())) {
            Map<Double, LonLat> points =
                    extraPoints.computeIfAbsent(CellPair.of(cell, point.neighbor()), pair -> new TreeMap<>());
            if (points.putIfAbsent(point.place().longitude(), point.place()) == null) {
                recheck.accept(cell);
                recheck.accept(point.neighbor());
            }
        }
    }

    /** A cell's rings, counter-clockwise, each as longitude and latitude in turn, without the first point repeated. */
    List<double[]> rings(int cell) {
        List<double[]> checked = checkedRings.getAndSet(cell, null);
        if (checked != null) {
            return checked;
        }
        List<double[]> rings = new ArrayList<>(1);
        forEachPolygon(cell, (polygon, arcs) -> rings.addAll(polygon.rings));
        return rings;
    }

    /** It also adds the rings as they are now to a list. */
    private List<ExtraPoint> wantedPoints(int cell, List<double[]> rings) {
        List<ExtraPoint> wanted = new ArrayList<>();
        forEachPolygon(cell, (polygon, arcs) -> {
            rings.addAll(polygon.rings);
            for (MonotonePolygon.Contact contact : polygon.contacts) {
                double longitude = contact.place().longitude();
                arcs.stream()
                        .filter(arc -> arc.isFloor() != contact.ofFloor() && arc.neighbor() >= 0)
                        .filter(arc -> arc.west().longitude() < longitude
                                && longitude < arc.east().longitude())
                        .filter(arc -> (contact.ofFloor() ? 1 : -1)
                                        * (at(arc, longitude).latitude()
                                                - contact.place().latitude())
                                > 0)
                        .forEach(arc -> wanted.add(new ExtraPoint(arc.neighbor(), at(arc, longitude))));
            }
            for (LonLat site : sitesIn.apply(cell)) {
                for (MonotoneArc arc : arcs) {
                    if (passes(arc, site) && polygon.cutsOff(site, arc.isFloor())) {
                        wanted.add(new ExtraPoint(arc.neighbor(), besideSite(arc, site)));
                    }
                }
            }
        });
        return wanted;
    }

    /** Whether a site lies in the box, and an edge passes to the north or the south of it. */
    private boolean passes(MonotoneArc arc, LonLat site) {
        return arc.neighbor() >= 0
                && arc.west().longitude() < site.longitude()
                && site.longitude() < arc.east().longitude()
                && box.south < site.latitude()
                && site.latitude() < box.north;
    }

    /** The arc's point on a site's meridian, or the nearest on the proper side of the site if rounding misplaces it. */
    private LonLat besideSite(MonotoneArc arc, LonLat site) {
        double latitude = at(arc, site.longitude()).latitude();
        return new LonLat(
                site.longitude(),
                arc.isFloor()
                        ? Math.min(latitude, Math.nextDown(site.latitude()))
                        : Math.max(latitude, Math.nextUp(site.latitude())));
    }

    /** A cell that the antimeridian cuts has a polygon on either side. */
    private void forEachPolygon(int cell, BiConsumer<MonotonePolygon, List<MonotoneArc>> action) {
        List<GreatArc> boundary = GreatArc.around(diagram, cell);
        if (!box.isGlobe() && box.overlap(boundary) == DegreeRectangle.Overlap.OUTSIDE) {
            return;
        }
        for (double[] span : box.spans) {
            List<MonotoneArc> arcs = MonotoneArc.of(boundary, span[0], span[1]);
            for (int from = 0, to = 0; from < arcs.size(); from = to) {
                List<LonLat> floor = new ArrayList<>();
                List<LonLat> ceiling = new ArrayList<>();
                for (double reached = arcs.get(from).west().longitude();
                        to < arcs.size() && arcs.get(to).west().longitude() <= reached;
                        to++) {
                    MonotoneArc arc = arcs.get(to);
                    (arc.isFloor() ? floor : ceiling).addAll(polyline(cell, arc));
                    reached = Math.max(reached, arc.east().longitude());
                }
                action.accept(new MonotonePolygon(floor, ceiling), arcs);
            }
        }
    }

    private List<LonLat> polyline(int cell, MonotoneArc arc) {
        List<LonLat> breakpoints = arc.breakpoints(box);
        List<LonLat> line = new ArrayList<>(breakpoints.subList(0, 1));
        for (int i = 1; i < breakpoints.size(); i++) {
            refine(arc, breakpoints.get(i - 1), breakpoints.get(i), line);
        }
        NavigableMap<Double, LonLat> extra =
                extraPoints.isEmpty() ? null : extraPoints.get(CellPair.of(cell, arc.neighbor()));
        if (extra != null) {
            Map<Double, LonLat> between =
                    extra.subMap(arc.west().longitude(), false, arc.east().longitude(), false);
            line.removeIf(point -> between.containsKey(point.longitude()));
            line.addAll(between.values());
            line.sort(Comparator.comparingDouble(LonLat::longitude));
        }
        return line;
    }

    private LonLat at(MonotoneArc arc, double longitude) {
        return new LonLat(longitude, box.clamp(arc.latitudeAt(longitude)));
    }

    /**
     * Halves a chord until it follows the arc. It is tested at three points, since an arc that is symmetric about the
     * equator meets its chord halfway.
     */
    private void refine(MonotoneArc arc, LonLat from, LonLat to, List<LonLat> line) {
        double run = to.longitude() - from.longitude();
        double rise = to.latitude() - from.latitude();
        double chord = Math.sqrt(run * run + rise * rise);
        // Between the tests, an arc that bends one way strays by at most a third more. At the equator it turns.
        double tested = (from.latitude() * to.latitude() < 0 ? 0.5 : 0.75) * tolerance;
        double allowed = Math.max(LEAST_STRAY, Math.min(tested, CHORD_SHARE * chord));
        for (double share = 0.25; share < 1 && run > allowed; share += 0.25) {
            double stray = at(arc, from.longitude() + share * run).latitude() - (from.latitude() + share * rise);
            if (Math.abs(stray) * run > allowed * chord) {
                LonLat middle = at(arc, from.longitude() + run / 2);
                refine(arc, from, middle, line);
                refine(arc, middle, to, line);
                return;
            }
        }
        line.add(to);
    }
}
