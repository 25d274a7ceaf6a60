package org.chordale.internal.curved;

import static org.chordale.internal.support.Vectors.addTimes;
import static org.chordale.internal.support.Vectors.dot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The circles that sweep a sheet of a {@link CurvedSolid}, and their arcs in the cell. Angles run from {@code first} towards {@code second}. */
record FacetCircles(CurvedSolid body, CurvedSolid.CurvedFacet sheet, double[] first, double[] second) {
    private static final int SEAM = -1;

    /** The angles that a plane shuts out, or for kept ones, the planes at their ends. */
    private record AngleRange(double from, double to, int before, int after) {}

    double[] centerAt(double at) {
        double[] center = sheet.base().clone();
        addTimes(center, sheet.profile().along(at), sheet.axis());
        return center;
    }

    /** On the circle at a parameter, a plane's value is a constant, plus multiples of the cosine and the sine of the angle. */
    double[] wave(double[] plane, double at) {
        return wave(plane, centerAt(at), Math.abs(sheet.profile().across(at)));
    }

    private double[] wave(double[] plane, double[] center, double radius) {
        double tilt = body.isCone() ? 0 : 2 * plane[3] / body.unit();
        return new double[] {
            dot(plane, center) + plane[3] * body.height(dot(center, center) + radius * radius) + plane[4],
            radius * (dot(plane, first) + tilt * dot(center, first)),
            radius * (dot(plane, second) + tilt * dot(center, second))
        };
    }

    private AngleRange lostTo(int plane, double[] center, double radius) {
        double[] wave = wave(body.planes().get(plane), center, radius);
        double size = Math.sqrt(wave[1] * wave[1] + wave[2] * wave[2]);
        double half = wave[0] > size ? Math.PI : wave[0] > -size ? Math.acos(-wave[0] / size) : 0;
        double middle = half == 0 || half == Math.PI ? 0 : Math.atan2(wave[2], wave[1]);
        return new AngleRange(middle - half, middle + half, plane, plane);
    }

    private List<AngleRange> keptAt(double at) {
        double[] center = centerAt(at);
        double radius = Math.abs(sheet.profile().across(at));
        List<AngleRange> lost = new ArrayList<>(List.of(new AngleRange(Math.PI, Math.PI, SEAM, SEAM)));
        for (int plane = 0; plane < body.planes().size(); plane++) {
            AngleRange own = lostTo(plane, center, radius);
            if (plane != sheet.plane() && own.to - own.from >= 2 * Math.PI) {
                return List.of();
            }
            for (int turn = -1; turn <= 1 && plane != sheet.plane() && own.to > own.from; turn++) {
                lost.add(new AngleRange(own.from + 2 * Math.PI * turn, own.to + 2 * Math.PI * turn, plane, plane));
            }
        }
        lost.sort(Comparator.comparingDouble(AngleRange::from));
        List<AngleRange> kept = new ArrayList<>();
        AngleRange reached = new AngleRange(-Math.PI, -Math.PI, SEAM, SEAM);
        for (AngleRange interval : lost) {
            if (interval.from > reached.to && reached.to < Math.PI) {
                kept.add(new AngleRange(reached.to, interval.from, reached.after, interval.before));
            }
            reached = interval.to > reached.to ? interval : reached;
        }
        return kept;
    }

    /** For each arc in the cell, the plane at its start and that at its end. They stay the same from one vertex or touching point to the next. */
    List<Integer> limitsAt(double at) {
        List<AngleRange> kept = new ArrayList<>(keptAt(at));
        if (kept.size() > 1 && kept.get(0).before == SEAM && kept.get(kept.size() - 1).after == SEAM) {
            kept.set(0, new AngleRange(0, 0, kept.remove(kept.size() - 1).before, kept.get(0).after));
        }
        return kept.stream()
                .sorted(Comparator.comparingInt(AngleRange::before))
                .flatMap(arc -> Stream.of(arc.before, arc.after))
                .toList();
    }

    /** The ends of the arcs in the cell, from -π to π. The limits are not trusted with an arc that is almost nothing or everything. */
    double[] arcsAt(double at, List<Integer> limits) {
        double[] center = centerAt(at);
        double radius = Math.abs(sheet.profile().across(at));
        DoubleStream.Builder ends = DoubleStream.builder();
        for (int i = 0; i < limits.size(); i += 2) {
            boolean open = limits.get(i) != SEAM && limits.get(i + 1) != SEAM;
            double from = open ? Math.IEEEremainder(lostTo(limits.get(i), center, radius).to, 2 * Math.PI) : 0;
            double span = open
                    ? Math.IEEEremainder(lostTo(limits.get(i + 1), center, radius).from - from - Math.PI, 2 * Math.PI)
                            + Math.PI
                    : 0;
            if (Math.abs(span - Math.PI) > Math.PI - 1e-5) {
                return keptAt(at).stream()
                        .flatMapToDouble(arc -> DoubleStream.of(arc.from, arc.to))
                        .toArray();
            }
            ends.add(from).add(Math.min(Math.PI, from + span));
            if (from + span > Math.PI) {
                ends.add(-Math.PI).add(from + span - 2 * Math.PI);
            }
        }
        return ends.build().toArray();
    }
}
