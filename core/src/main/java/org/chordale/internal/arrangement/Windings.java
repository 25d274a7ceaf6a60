package org.chordale.internal.arrangement;

/**
 * The winding numbers of a face that are not 0. It is immutable.
 *
 * @param entries a label and its winding number in turn, by rising label
 */
public record Windings(int[] entries) {
    static final Windings OUTSIDE = new Windings(new int[0]);

    public int size() {
        return entries.length / 2;
    }

    public int label(int index) {
        return entries[2 * index];
    }

    /** The lowest label whose boundary winds counter-clockwise around the face, or {@link Linework#NONE}. */
    public int firstPositive() {
        for (int i = 0; i < size(); i++) {
            if (entries[2 * i + 1] > 0) {
                return label(i);
            }
        }
        return Linework.NONE;
    }

    /** The same with a change to the winding number of one label, unless that is {@link Linework#NONE}. */
    Windings plus(int label, int change) {
        if (label == Linework.NONE) {
            return this;
        }
        int at = 0;
        while (at < entries.length && entries[at] < label) {
            at += 2;
        }
        int after = at < entries.length && entries[at] == label ? at + 2 : at;
        int winding = change + (after > at ? entries[at + 1] : 0);
        int[] changed = new int[at + (winding == 0 ? 0 : 2) + entries.length - after];
        System.arraycopy(entries, 0, changed, 0, at);
        System.arraycopy(entries, after, changed, changed.length - (entries.length - after), entries.length - after);
        if (winding != 0) {
            changed[at] = label;
            changed[at + 1] = winding;
        }
        return new Windings(changed);
    }
}
