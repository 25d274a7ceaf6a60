package org.chordale.internal.globe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.internal.cells.ClosedDiagram;
import org.chordale.internal.support.Workers;

/**
 * Polygons in longitude and latitude that are valid and tile a window. Each arc becomes a polyline, the same for both of
 * its cells. In a thin cell a chord of one side can pass beyond a point of the other; the arc then gets a further point on
 * that meridian, which may upset the cell beyond, until all is still. Only those meridians are stored.
 */
public final class Chart {
    /** How far a chord may stray from its arc, as a share of the window's size, and as a share of its own length. */
    private static final double WINDOW_SHARE = 1e-5;

    private static final double CHORD_SHARE = 1e-3;

    /** What rounding alone does to a latitude, many times over. */
    private static final double LEAST_STRAY = 1e-11;

    private record Border(int cell, int other) {
        static Border of(int a, int b) {
            return new Border(Math.min(a, b), Math.max(a, b));
        }
    }

    private record Pin(int neighbor, double longitude) {}

    private final ClosedDiagram diagram;
    private final Window window;
    private final Map<Border, NavigableSet<Double>> pins = new HashMap<>();

    public Chart(ClosedDiagram diagram, Window window, Workers workers) {
        this.diagram = diagram;
        this.window = window;
        boolean[] unsettled = new boolean[diagram.graph().cellCount()];
        workers.forRanges(unsettled.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                unsettled[cell] = !wantedPins(cell).isEmpty();
            }
        });
        Queue<Integer> pending = IntStream.range(0, unsettled.length)
                .filter(cell -> unsettled[cell])
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            int cell = pending.remove();
            unsettled[cell] = false;
            for (Pin pin : wantedPins(cell)) {
                boolean added = pins.computeIfAbsent(Border.of(cell, pin.neighbor()), border -> new TreeSet<>())
                        .add(pin.longitude());
                for (int upset : added ? new int[] {cell, pin.neighbor()} : new int[0]) {
                    if (!unsettled[upset]) {
                        unsettled[upset] = true;
                        pending.add(upset);
                    }
                }
            }
        }
    }

    /** A cell's rings, counter-clockwise, each as longitude and latitude in turn, without the first point repeated. */
    public List<double[]> rings(int cell) {
        List<double[]> rings = new ArrayList<>(1);
        forEachBand(cell, (band, strands) -> rings.addAll(band.rings));
        return rings;
    }

    private List<Pin> wantedPins(int cell) {
        List<Pin> wanted = new ArrayList<>();
        forEachBand(cell, (band, strands) -> {
            for (Band.Contact contact : band.contacts) {
                double longitude = contact.place().longitude();
                strands.stream()
                        .filter(strand -> strand.isFloor() != contact.ofFloor() && strand.neighbor() >= 0)
                        .filter(strand -> strand.west().longitude() < longitude
                                && longitude < strand.east().longitude())
                        .filter(strand -> (contact.ofFloor() ? 1 : -1)
                                        * (at(strand, longitude).latitude()
                                                - contact.place().latitude())
                                > 0)
                        .forEach(strand -> wanted.add(new Pin(strand.neighbor(), longitude)));
            }
        });
        return wanted;
    }

    /** A cell that the antimeridian cuts has a band on either side. */
    private void forEachBand(int cell, BiConsumer<Band, List<Strand>> action) {
        List<GreatArc> boundary = GreatArc.around(diagram, cell);
        if (!window.isGlobe() && window.place(boundary) == Window.Placement.OUTSIDE) {
            return;
        }
        for (double[] span : window.spans) {
            List<Strand> strands = Strand.of(boundary, span[0], span[1]);
            for (int from = 0, to = 0; from < strands.size(); from = to) {
                List<Place> floor = new ArrayList<>();
                List<Place> ceiling = new ArrayList<>();
                for (double reached = strands.get(from).west().longitude();
                        to < strands.size() && strands.get(to).west().longitude() <= reached;
                        to++) {
                    Strand strand = strands.get(to);
                    (strand.isFloor() ? floor : ceiling).addAll(polyline(cell, strand));
                    reached = Math.max(reached, strand.east().longitude());
                }
                action.accept(new Band(floor, ceiling), strands);
            }
        }
    }

    private List<Place> polyline(int cell, Strand strand) {
        List<Place> stations = strand.stations(window);
        List<Place> line = new ArrayList<>(stations.subList(0, 1));
        for (int i = 1; i < stations.size(); i++) {
            refine(strand, stations.get(i - 1), stations.get(i), line);
        }
        NavigableSet<Double> pinned = pins.isEmpty() ? null : pins.get(Border.of(cell, strand.neighbor()));
        if (pinned != null) {
            pinned.subSet(strand.west().longitude(), false, strand.east().longitude(), false)
                    .forEach(longitude -> line.add(at(strand, longitude)));
            line.sort(Comparator.comparingDouble(Place::longitude));
        }
        return line;
    }

    private Place at(Strand strand, double longitude) {
        return new Place(longitude, window.hold(strand.latitudeAt(longitude)));
    }

    /** Three probes, since an arc that is symmetric about the equator meets its chord halfway. */
    private void refine(Strand strand, Place from, Place to, List<Place> line) {
        double run = to.longitude() - from.longitude();
        double rise = to.latitude() - from.latitude();
        double chord = Math.sqrt(run * run + rise * rise);
        double allowed = Math.max(LEAST_STRAY, Math.min(WINDOW_SHARE * window.longerSide(), CHORD_SHARE * chord));
        for (double share = 0.25; share < 1 && run > allowed; share += 0.25) {
            double stray = at(strand, from.longitude() + share * run).latitude() - (from.latitude() + share * rise);
            if (Math.abs(stray) * run > allowed * chord) {
                Place middle = at(strand, from.longitude() + run / 2);
                refine(strand, from, middle, line);
                refine(strand, middle, to, line);
                return;
            }
        }
        line.add(to);
    }
}
