package org.chordale.io.picture;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds a place for each label inside its cell, where it covers no dot and no other label. It tries smaller text and
 * more lines before it leaves a label out. The labels of the largest cells are placed first.
 */
final class LabelPlacer {
    /** These are multiples of the size of ordinary text. */
    private static final double[] SIZES = {1, 0.85, 0.7, 0.58};

    private static final double LINE_HEIGHT = 1.12;
    private static final double PADDING = 0.16;
    private static final int MOST_LINES = 3;

    /** From the anchor to the places that are tried first, in halves of the label's width and height. */
    private static final double[][] DIRECTIONS = {
        {0, 0}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0.7, -1}, {-0.7, -1}, {0.7, 1}, {-0.7, 1}
    };

    /** The other places that are tried form a grid of so many steps each way. */
    private static final int STEPS = 16;

    /** Without rings, a label goes beside its anchor. */
    private record Request(int row, String text, List<double[]> rings, Envelope bounds, Coordinate anchor) {}

    private final Sheet sheet;
    private final Envelope map;
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();

    /** For each row of the map's whole units, those that something covers. */
    private final BitSet[] covered;

    LabelPlacer(Sheet sheet) {
        this.sheet = sheet;
        this.map = new Envelope(0, sheet.mapWidth(), 0, sheet.mapHeight());
        this.covered =
                Stream.generate(BitSet::new).limit((int) sheet.mapHeight() + 1).toArray(BitSet[]::new);
    }

    /** Asks for a label inside some rings, as near to a point as can be. Any thread may call it. */
    void request(int row, String text, List<double[]> rings, double x, double y) {
        Envelope bounds = new Envelope();
        rings.forEach(ring -> bounds.expandToInclude(JtsPolygons.boundsOf(ring)));
        Envelope seen = bounds.intersection(map);
        double least = SIZES[SIZES.length - 1] * sheet.textSize();
        String line = Caption.oneLine(text);
        if (!line.isEmpty()
                && (rings.isEmpty()
                        || (seen.getHeight() > least
                                && seen.getArea() > least * least * Caption.widthOf(line, false)))) {
            requests.add(new Request(row, line, rings, seen, new Coordinate(x, y)));
        }
    }

    void cover(Envelope area) {
        Envelope seen = area.intersection(map);
        for (int y = (int) seen.getMinY(); !seen.isNull() && y <= seen.getMaxY(); y++) {
            covered[y].set((int) seen.getMinX(), (int) seen.getMaxX() + 1);
        }
    }

    private boolean isFree(Envelope area) {
        for (int y = (int) area.getMinY(); y <= area.getMaxY(); y++) {
            int next = covered[y].nextSetBit((int) area.getMinX());
            if (next >= 0 && next <= area.getMaxX()) {
                return false;
            }
        }
        return true;
    }

    /** The lines of all labels that fit, in the coordinates of the sheet. */
    List<Caption> place() {
        List<Caption> captions = new ArrayList<>();
        requests.stream()
                .sorted(Comparator.comparingDouble((Request request) -> -request.bounds.getArea())
                        .thenComparingInt(Request::row))
                .forEachOrdered(request -> place(request, captions));
        return captions;
    }

    private void place(Request request, List<Caption> captions) {
        List<List<String>> wrappings = IntStream.rangeClosed(1, request.rings.isEmpty() ? 1 : MOST_LINES)
                .mapToObj(count -> wrapped(request.text, count))
                .distinct()
                .toList();
        for (double share : request.rings.isEmpty() ? new double[] {SIZES[2]} : SIZES) {
            double size = share * sheet.textSize();
            for (List<String> lines : wrappings) {
                double width = size
                        * (2 * PADDING
                                + lines.stream()
                                        .mapToDouble(line -> Caption.widthOf(line, false))
                                        .max()
                                        .orElseThrow());
                double height = size * (PADDING + LINE_HEIGHT * lines.size());
                Optional<Envelope> found = places(request, width, height)
                        .filter(area -> map.covers(area) && isFree(area) && isInside(area, request.rings))
                        .findFirst();
                if (found.isPresent()) {
                    cover(found.get());
                    addLines(lines, found.get(), size, captions);
                    return;
                }
            }
        }
    }

    private void addLines(List<String> lines, Envelope area, double size, List<Caption> captions) {
        for (int i = 0; i < lines.size(); i++) {
            captions.add(new Caption(
                    lines.get(i),
                    sheet.left() + area.centre().x - size * Caption.widthOf(lines.get(i), false) / 2,
                    sheet.top() + area.getMinY() + size * (PADDING / 2 + 0.88 + LINE_HEIGHT * i),
                    size,
                    false,
                    true));
        }
    }

    /** First on the anchor and close around it, and then all over the cell, the nearest first. */
    private Stream<Envelope> places(Request request, double width, double height) {
        Coordinate anchor = request.anchor;
        double gap = 0.36 * sheet.textSize();
        Stream<Coordinate> around = DoubleStream.of(gap, 3 * gap)
                .boxed()
                .flatMap(away -> Stream.of(DIRECTIONS)
                        .map(way -> new Coordinate(
                                anchor.x + way[0] * (width / 2 + away), anchor.y + way[1] * (height / 2 + away))));
        Envelope bounds = request.bounds;
        boolean hasRoom = bounds.getWidth() > width && bounds.getHeight() > height;
        Stream<Coordinate> grid = IntStream.range(0, hasRoom ? STEPS * STEPS : 0)
                .mapToObj(i -> new Coordinate(
                        bounds.getMinX() + width / 2 + (bounds.getWidth() - width) * (i % STEPS + 0.5) / STEPS,
                        bounds.getMinY()
                                + height / 2
                                + (bounds.getHeight() - height) * (Math.floorDiv(i, STEPS) + 0.5) / STEPS))
                .sorted(Comparator.comparingDouble(anchor::distance));
        return Stream.concat(around, grid)
                .map(center -> new Envelope(
                        center.x - width / 2, center.x + width / 2, center.y - height / 2, center.y + height / 2));
    }

    /** Whether no edge meets a rectangle, and its center is inside. */
    private static boolean isInside(Envelope area, List<double[]> rings) {
        RectangleLineIntersector sides = new RectangleLineIntersector(area);
        RayCrossingCounter crossings = new RayCrossingCounter(area.centre());
        for (double[] ring : rings) {
            for (int at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
                Coordinate from = new Coordinate(ring[last], ring[last + 1]);
                Coordinate to = new Coordinate(ring[at], ring[at + 1]);
                if (sides.intersects(from, to)) {
                    return false;
                }
                crossings.countSegment(from, to);
            }
        }
        return rings.isEmpty() || crossings.isPointInPolygon();
    }

    /** The words on up to so many lines of about the same width. */
    private static List<String> wrapped(String text, int count) {
        double even = Caption.widthOf(text, false) / count;
        List<String> lines = new ArrayList<>();
        for (String word : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0
                    && (lines.size() == count
                            || Caption.widthOf(lines.get(last), false) + Caption.widthOf(word, false) / 2 <= even)) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }
}
