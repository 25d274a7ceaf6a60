package org.chordale.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void coversEachIndexOnce() {
        int[] visits = new int[100_001];
        new Workers(5).forRanges(visits.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                visits[i]++;
            }
        });
        assertThat(visits).containsOnly(1);
    }

    @Test
    void handsAFailureOfAnyThreadToTheCaller() {
        assertThatThrownBy(() -> new Workers(3).forEach(90, task -> {
                    if (task == 89) {
                        throw new IllegalStateException("the last task");
                    }
                }))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("the last task");
    }
}
