package org.chordale.internal.support;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array of ints as the key of a map. Nobody may change it. */
public record IntKey(int[] values) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntKey key && Arrays.equals(values, key.values);
    }

    /** The values are close to each other, and the usual hash with its factor of 31 would often collide on them. */
    @Override
    public int hashCode() {
        int hash = 0;
        for (int value : values) {
            hash = (hash + value) * 0x9E3779B9;
        }
        return hash;
    }
}
