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
 * Polygons in longitude and latitude that are valid and tile a window. Each arc becomes a polyline, the same for both of
 * its cells. In a thin cell a chord of one side can pass beyond a point of the other; the arc then gets a further point on
 * that meridian, which may upset the cell beyond, until all is still. Only those meridians are stored.
 */
final class SphericalPolygonizer {
    /** How far a chord may stray from its arc, as a share of the window's size, and as a share of its own length. */
    private static final double WINDOW_SHARE = 1e-5;

    private static final double CHORD_SHARE = 1e-3;

    /** What rounding alone does to a latitude, many times over. */
    private static final double LEAST_STRAY = 1e-11;

    private record ExtraMeridian(int neighbor, double longitude) {}

    private final ClosedDiagram diagram;
    private final DegreeRectangle window;
    private final Map<CellPair, NavigableSet<Double>> pins = new HashMap<>();

    SphericalPolygonizer(ClosedDiagram diagram, DegreeRectangle window, Workers workers) {
        this.diagram = diagram;
        this.window = window;
        RingRepair.run(diagram.graph().cellCount(), cell -> !wantedPins(cell).isEmpty(), this::mend, workers);
    }

    private void mend(int cell, IntConsumer recheck) {
        for (ExtraMeridian pin : wantedPins(cell)) {
            if (pins.computeIfAbsent(CellPair.of(cell, pin.neighbor()), pair -> new TreeSet<>())
                    .add(pin.longitude())) {
                recheck.accept(cell);
                recheck.accept(pin.neighbor());
            }
        }
    }

    /** A cell's rings, counter-clockwise, each as longitude and latitude in turn, without the first point repeated. */
    List<double[]> rings(int cell) {
        List<double[]> rings = new ArrayList<>(1);
        forEachBand(cell, (band, strands) -> rings.addAll(band.rings));
        return rings;
    }

    private List<ExtraMeridian> wantedPins(int cell) {
        List<ExtraMeridian> wanted = new ArrayList<>();
        forEachBand(cell, (band, strands) -> {
            for (MonotonePolygon.Contact contact : band.contacts) {
                double longitude = contact.place().longitude();
                strands.stream()
                        .filter(strand -> strand.isFloor() != contact.ofFloor() && strand.neighbor() >= 0)
                        .filter(strand -> strand.west().longitude() < longitude
                                && longitude < strand.east().longitude())
                        .filter(strand -> (contact.ofFloor() ? 1 : -1)
                                        * (at(strand, longitude).latitude()
                                                - contact.place().latitude())
                                > 0)
                        .forEach(strand -> wanted.add(new ExtraMeridian(strand.neighbor(), longitude)));
            }
        });
        return wanted;
    }

    /** A cell that the antimeridian cuts has a band on either side. */
    private void forEachBand(int cell, BiConsumer<MonotonePolygon, List<MonotoneArc>> action) {
        List<GreatArc> boundary = GreatArc.around(diagram, cell);
        if (!window.isGlobe() && window.overlap(boundary) == DegreeRectangle.Overlap.OUTSIDE) {
            return;
        }
        for (double[] span : window.spans) {
            List<MonotoneArc> strands = MonotoneArc.of(boundary, span[0], span[1]);
            for (int from = 0, to = 0; from < strands.size(); from = to) {
                List<LonLat> floor = new ArrayList<>();
                List<LonLat> ceiling = new ArrayList<>();
                for (double reached = strands.get(from).west().longitude();
                        to < strands.size() && strands.get(to).west().longitude() <= reached;
                        to++) {
                    MonotoneArc strand = strands.get(to);
                    (strand.isFloor() ? floor : ceiling).addAll(polyline(cell, strand));
                    reached = Math.max(reached, strand.east().longitude());
                }
                action.accept(new MonotonePolygon(floor, ceiling), strands);
            }
        }
    }

    private List<LonLat> polyline(int cell, MonotoneArc strand) {
        List<LonLat> stations = strand.stations(window);
        List<LonLat> line = new ArrayList<>(stations.subList(0, 1));
        for (int i = 1; i < stations.size(); i++) {
            refine(strand, stations.get(i - 1), stations.get(i), line);
        }
        NavigableSet<Double> pinned = pins.isEmpty() ? null : pins.get(CellPair.of(cell, strand.neighbor()));
        if (pinned != null) {
            pinned.subSet(strand.west().longitude(), false, strand.east().longitude(), false)
                    .forEach(longitude -> line.add(at(strand, longitude)));
            line.sort(Comparator.comparingDouble(LonLat::longitude));
        }
        return line;
    }

    private LonLat at(MonotoneArc strand, double longitude) {
        return new LonLat(longitude, window.clamp(strand.latitudeAt(longitude)));
    }

    /** Three probes, since an arc that is symmetric about the equator meets its chord halfway. */
    private void refine(MonotoneArc strand, LonLat from, LonLat to, List<LonLat> line) {
        double run = to.longitude() - from.longitude();
        double rise = to.latitude() - from.latitude();
        double chord = Math.sqrt(run * run + rise * rise);
        double allowed = Math.max(LEAST_STRAY, Math.min(WINDOW_SHARE * window.longerSide(), CHORD_SHARE * chord));
        for (double share = 0.25; share < 1 && run > allowed; share += 0.25) {
            double stray = at(strand, from.longitude() + share * run).latitude() - (from.latitude() + share * rise);
            if (Math.abs(stray) * run > allowed * chord) {
                LonLat middle = at(strand, from.longitude() + run / 2);
                refine(strand, from, middle, line);
                refine(strand, middle, to, line);
                return;
            }
        }
        line.add(to);
    }
}
