package org.chordale.internal.sphere;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RingRepair.CellPair;
import org.chordale.internal.support.Workers;

/**
 * Polygons in longitude and latitude that are valid and tile a box. Each arc becomes a polyline, the same for both of
 * its cells. In a thin cell, a chord of one side can pass beyond a point of the other side. Its arc then gets a further
 * point on that meridian, and the cell across it is checked again. Only those meridians are stored.
 */
final class SphericalPolygonizer {
    /** How far a chord may stray from its arc, as a share of the box's size, and as a share of its own length. */
    private static final double BOX_SHARE = 1e-5;

    private static final double CHORD_SHARE = 1e-3;

    /** In degrees, a deviation that is always allowed, since it is not far above the rounding of a latitude. */
    private static final double LEAST_STRAY = 1e-11;

    private record ExtraMeridian(int neighbor, double longitude) {}

    private final ClosedDiagram diagram;
    private final DegreeRectangle box;
    private final Map<CellPair, NavigableSet<Double>> extraMeridians = new HashMap<>();

    SphericalPolygonizer(ClosedDiagram diagram, DegreeRectangle box, Workers workers) {
        this.diagram = diagram;
        this.box = box;
        RingRepair.run(
                diagram.graph().cellCount(), cell -> !wantedMeridians(cell).isEmpty(), this::mend, workers);
    }

    private void mend(int cell, IntConsumer recheck) {
        for (ExtraMeridian meridian : wantedMeridians(cell)) {
            if (extraMeridians
                    .computeIfAbsent(CellPair.of(cell, meridian.neighbor()), pair -> new TreeSet<>())
                    .add(meridian.longitude())) {
                recheck.accept(cell);
                recheck.accept(meridian.neighbor());
            }
        }
    }

    /** A cell's rings, counter-clockwise, each as longitude and latitude in turn, without the first point repeated. */
    List<double[]> rings(int cell) {
        List<double[]> rings = new ArrayList<>(1);
        forEachPolygon(cell, (polygon, arcs) -> rings.addAll(polygon.rings));
        return rings;
    }

    private List<ExtraMeridian> wantedMeridians(int cell) {
        List<ExtraMeridian> wanted = new ArrayList<>();
        forEachPolygon(cell, (polygon, arcs) -> {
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
                        .forEach(arc -> wanted.add(new ExtraMeridian(arc.neighbor(), longitude)));
            }
        });
        return wanted;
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
        NavigableSet<Double> extra =
                extraMeridians.isEmpty() ? null : extraMeridians.get(CellPair.of(cell, arc.neighbor()));
        if (extra != null) {
            extra.subSet(arc.west().longitude(), false, arc.east().longitude(), false)
                    .forEach(longitude -> line.add(at(arc, longitude)));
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
        double allowed = Math.max(LEAST_STRAY, Math.min(BOX_SHARE * box.longerSide(), CHORD_SHARE * chord));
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
