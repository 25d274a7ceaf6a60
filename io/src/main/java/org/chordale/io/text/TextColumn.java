package org.chordale.io.text;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** An append-only list of strings, joined in pages. A short one takes a fifth of the memory of a String. */
public final class TextColumn extends AbstractList<String> implements RandomAccess {
    /** Strings in a page. One letter beyond Latin-1 doubles its page's memory, so pages are kept small. */
    private static final int PAGE = 32;

    private final List<String> pages = new ArrayList<>();
    private final StringBuilder open = new StringBuilder();

    /** Where each text ends in its page. */
    private int[] ends = new int[PAGE];

    private int size;

    @Override
    public boolean add(String text) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, size + size / 2);
        }
        ends[size++] = open.append(text).length();
        if (size % PAGE == 0) {
            pages.add(open.toString());
            open.setLength(0);
        }
        return true;
    }

    @Override
    public String get(int index) {
        int end = ends[Objects.checkIndex(index, size)];
        int start = index % PAGE == 0 ? 0 : ends[index - 1];
        return index / PAGE < pages.size() ? pages.get(index / PAGE).substring(start, end) : open.substring(start, end);
    }

    @Override
    public int size() {
        return size;
    }
}
