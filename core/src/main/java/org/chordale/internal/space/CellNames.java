package org.chordale.internal.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.polytope.LocalFrame;

/**
 * The <em>name</em> of a cell is its k members in rising order, each written as in a {@link LocalFrame}: a stored site
 * and, in a periodic box, its shift. There the shifts are taken relative to the first member's, so that a cell and its
 * images have one name.
 */
final class CellNames {
    private CellNames() {}

    static int[] nameOf(List<Integer> members, LocalFrame frame) {
        return canonical(copyOf(members, frame), frame.stride);
    }

    /** Some members, one after another, with the shifts that they have. */
    static int[] copyOf(List<Integer> members, LocalFrame frame) {
        int[] name = new int[members.size() * frame.stride];
        for (int i = 0; i < members.size(); i++) {
            frame.copyMember(members.get(i), name, i * frame.stride);
        }
        return name;
    }

    /** Turns members into a name, in place. */
    static int[] canonical(int[] name, int stride) {
        return relativeToFirst(sorted(name, stride), stride);
    }

    /** Sorts members in place, by insertion, since they are mostly one swap from sorted. */
    static int[] sorted(int[] name, int stride) {
        for (int next = stride; next < name.length; next += stride) {
            for (int at = next; at > 0 && precedes(name, at, at - stride, stride); at -= stride) {
                for (int i = at; i < at + stride; i++) {
                    int value = name[i];
                    name[i] = name[i - stride];
                    name[i - stride] = value;
                }
            }
        }
        return name;
    }

    /** Subtracts the first member's shift from all, in place. */
    static int[] relativeToFirst(int[] name, int stride) {
        for (int i = name.length - 1; stride > 1 && i > 0; i--) {
            name[i] -= i % stride == 0 ? 0 : name[i % stride];
        }
        return name;
    }

    private static boolean precedes(int[] name, int a, int b, int stride) {
        return name[a] != name[b] ? name[a] < name[b] : Arrays.compare(name, a, a + stride, name, b, b + stride) < 0;
    }

    /** The members other than 0, sorted by their rank at a point; see {@link CandidateNeighbors#firstAt}. */
    static List<Integer> rankedAt(double[] point, boolean byRow, LocalFrame frame) {
        Comparator<Integer> rows = (a, b) -> frame.winsTie(a, b) ? -1 : frame.winsTie(b, a) ? 1 : 0;
        Comparator<Integer> positions = frame::comparePlaces;
        Comparator<Integer> values = (a, b) -> frame.compareAt(a, b, point);
        return IntStream.range(1, frame.count())
                .boxed()
                .sorted(values.thenComparing(byRow ? rows.thenComparing(positions) : positions.thenComparing(rows)))
                .toList();
    }
}
