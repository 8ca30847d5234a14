package io.groundswell.topology.query.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.topology.store.Unavailable;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ConcurrentCallsTest {
    @Test
    void callsRunAtTheSameTimeAndTheFirstOnTheCallersThread() {
        Phaser allStarted = new Phaser(4);
        List<Thread> threads = ConcurrentCalls.map(List.of(0, 1, 2, 3), any -> {
            allStarted.arriveAndAwaitAdvance();
            return Thread.currentThread();
        });

        assertThat(threads).doesNotHaveDuplicates().startsWith(Thread.currentThread());
        assertThat(threads.subList(1, 4)).allMatch(Thread::isDaemon);
    }

    @Test
    void nestedCallsFinishInOrderThoughTheyOutnumberTheThreads() {
        List<Integer> items = IntStream.range(0, 100).boxed().toList();

        assertThat(ConcurrentCalls.map(items, outer -> ConcurrentCalls.map(items, inner -> inner)))
                .hasSize(100)
                .containsOnly(items);
    }

    @Test
    void aFailureIsThrownAsItIs() {
        Unavailable failure = new Unavailable("moving");

        assertThatThrownBy(() -> ConcurrentCalls.map(List.of(0, 1), item -> {
                    if (item == 1) {
                        throw failure;
                    }
                    return item;
                }))
                .isSameAs(failure);
    }
}
