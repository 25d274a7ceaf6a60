package org.chordale.io.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A color for each of a few categories or numbers. */
record ColorClasses(int[] colors, List<Swatch> swatches) implements ColorScale {
    /**
     * These stay apart under the common kinds of color blindness. They are seven of Okabe and Ito, "Color Universal
     * Design", and two dark ones.
     */
    static final List<Integer> PALETTE =
            List.of(0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0xcc79a7, 0x0072b2, 0xd55e00, 0x882255, 0x332288);

    private static final int OTHERS = 0xbbbbbb;

    /** Numbers that agree to so many digits differ only by rounding, as the volumes in a perfect crystal do. */
    private static final int DIGITS = 9;

    /** The most frequent categories get the colors, and the others share one. */
    static ColorClasses ofCategories(List<String> texts) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        texts.stream().filter(text -> !text.isEmpty()).forEach(text -> counts.merge(text, 1, Integer::sum));
        List<String> named = counts.keySet().stream()
                .sorted(Comparator.comparing(counts::get, Comparator.reverseOrder()))
                .limit(PALETTE.size())
                .toList();
        List<Swatch> swatches = new ArrayList<>();
        named.forEach(text -> swatches.add(new Swatch(PALETTE.get(swatches.size()), text)));
        if (counts.size() > named.size()) {
            swatches.add(new Swatch(
                    OTHERS,
                    counts.size() - named.size() == 1 ? "1 other" : (counts.size() - named.size()) + " others"));
        }
        return new ColorClasses(
                texts.stream()
                        .mapToInt(text -> text.isEmpty()
                                ? MISSING
                                : named.contains(text) ? PALETTE.get(named.indexOf(text)) : OTHERS)
                        .toArray(),
                swatches);
    }

    /** Evenly spaced colors of the ramp, unless there are more different numbers than a palette has colors. */
    static Optional<ColorClasses> ofFewNumbers(double[] values) {
        List<Double> classes = new ArrayList<>();
        for (double value : values) {
            if (Double.isFinite(value) && indexOf(value, classes) < 0) {
                classes.add(value);
                if (classes.size() > PALETTE.size()) {
                    return Optional.empty();
                }
            }
        }
        Collections.sort(classes);
        // The legend has no more digits than tell its numbers apart, but all those of a whole number.
        int digits = IntStream.rangeClosed(3, DIGITS)
                .filter(count -> classes.stream()
                                .map(value -> ColumnValues.readable(value, count))
                                .distinct()
                                .count()
                        == classes.size())
                .findFirst()
                .orElse(DIGITS);
        List<Swatch> swatches = IntStream.range(0, classes.size())
                .mapToObj(i -> new Swatch(
                        NumberRamp.colorAt(classes.size() == 1 ? 0.5 : i / (classes.size() - 1.0)),
                        ColumnValues.readable(classes.get(i), classes.get(i) % 1 == 0 ? DIGITS : digits)))
                .toList();
        return Optional.of(new ColorClasses(
                Arrays.stream(values)
                        .mapToInt(value -> Double.isFinite(value)
                                ? swatches.get(indexOf(value, classes)).color()
                                : MISSING)
                        .toArray(),
                swatches));
    }

    private static int indexOf(double value, List<Double> classes) {
        for (int i = 0; i < classes.size(); i++) {
            if (Math.abs(value - classes.get(i)) <= Math.pow(10, -DIGITS) * Math.abs(value)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public int colorOf(int row) {
        return colors[row];
    }
}
