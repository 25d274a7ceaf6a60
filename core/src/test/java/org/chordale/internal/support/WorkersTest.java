package org.chordale.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @Test
    void mapKeepsTheOrder() {
        assertThat(new Workers(3).map(1000, task -> task))
                .isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void resultsReachTheCallerInOrderAndFewAreHeld(int threads) {
        Thread caller = Thread.currentThread();
        AtomicInteger started = new AtomicInteger();
        List<Integer> results = new ArrayList<>();
        new Workers(threads)
                .forEachInOrder(
                        5000,
                        task -> {
                            started.incrementAndGet();
                            return -task;
                        },
                        (index, result) -> {
                            assertThat(Thread.currentThread()).isSameAs(caller);
                            assertThat(started.get()).isLessThanOrEqualTo(index + 4 * threads);
                            results.add(-result);
                        });
        assertThat(results).isEqualTo(IntStream.range(0, 5000).boxed().toList());
    }

    @Test
    void orderedTasksRunAtTheSameTime() {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
        Phaser both = new Phaser(2);
        Set<Thread> threads = new HashSet<>();
        new Workers(2)
                .forEachInOrder(
                        2,
                        task -> {
                            assertThatCode(() -> both.awaitAdvanceInterruptibly(both.arrive(), 30, TimeUnit.SECONDS))
                                    .doesNotThrowAnyException();
                            return Thread.currentThread();
                        },
                        (index, thread) -> threads.add(thread));
        assertThat(threads).hasSize(2);
    }

    @Test
    void aFailureEndsOrderedWorkAndKeepsItsType() {
        AtomicInteger started = new AtomicInteger();
        assertThatThrownBy(() -> new Workers(2)
                        .forEachInOrder(1000, task -> started.incrementAndGet(), (index, result) -> {
                            throw new IOException("full");
                        }))
                .isInstanceOf(IOException.class);
        assertThat(started.get()).isLessThanOrEqualTo(8);

        List<Integer> done = new ArrayList<>();
        assertThatThrownBy(() ->
                        new Workers(2).forEachInOrder(1000, task -> 1 / (task - 3), (index, result) -> done.add(index)))
                .isInstanceOf(ArithmeticException.class);
        assertThat(done).containsExactly(0, 1, 2);
    }
}
