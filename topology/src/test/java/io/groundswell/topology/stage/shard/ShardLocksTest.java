package io.groundswell.topology.stage.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.groundswell.topology.store.Unavailable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ShardLocksTest {
    private final ShardLocks locks = new ShardLocks();

    @Test
    void aReaderWaitsWhileTheStreamThreadWorks() throws Exception {
        FutureTask<String> reader = locks.exclusively(() -> waiting(() -> locks.reading(() -> "read")));
        assertThat(reader.get()).isEqualTo("read");
    }

    @Test
    void aReaderGetsInDuringABatchAndWaitsAgainAfterIt() throws Exception {
        FutureTask<String> later = locks.exclusively(() -> {
            locks.admittingReaders(() ->
                    assertThat(started(() -> locks.reading(() -> "during"))).isDone());
            return waiting(() -> locks.reading(() -> "after"));
        });
        assertThat(later.get()).isEqualTo("after");
    }

    @Test
    void aReaderOfCountersWaitsForTheBatchWithoutHoldingOthersUp() throws Exception {
        List<FutureTask<String>> readers = new ArrayList<>();
        locks.exclusively(() -> {
            locks.admittingReaders(() -> {
                readers.add(waiting(() -> locks.exclusively(() -> "counters")));
                assertThat(started(() -> locks.reading(() -> "edges"))).isDone();
            });
            return true;
        });
        assertThat(readers.get(0).get()).isEqualTo("counters");
    }

    @Test
    void aLongJobTurnsReadersAwayExceptDuringItsBatch() {
        locks.working(() -> {
            FutureTask<String> reader = waiting(() -> locks.reading(() -> "read"));
            assertThat(locks.canAnswer()).isTrue();

            locks.setInLongJob(true);

            assertThat(locks.canAnswer()).isFalse();
            assertThatThrownBy(reader::get).hasCauseInstanceOf(Unavailable.class);
            locks.admittingReaders(() -> assertThat(locks.canAnswer()).isTrue());
            return true;
        });
        assertThat(locks.canAnswer()).isTrue();
    }

    @Test
    void aShardThatRecoversCannotAnswer() {
        locks.setRecovering(true);

        assertThat(locks.canAnswer()).isFalse();
    }

    @Test
    void aBatchThatFailsLeavesNoLockHeld() throws Exception {
        IllegalStateException fault = new IllegalStateException("the batch failed");
        assertThatThrownBy(() -> locks.exclusively(() -> {
                    locks.admittingReaders(() -> {
                        throw fault;
                    });
                    return true;
                }))
                .isSameAs(fault);
        assertThat(started(() -> locks.exclusively(() -> "free")).get()).isEqualTo("free");
    }

    @Test
    void closingWaitsForTheCurrentReaderAndTurnsAwayLaterOnes() throws Exception {
        locks.reading(() -> waiting(Executors.callable(locks::close))).get();
        assertThatThrownBy(() -> locks.reading(() -> "read")).isInstanceOf(Unavailable.class);
        assertThatThrownBy(() -> locks.exclusively(() -> "read")).isInstanceOf(Unavailable.class);
    }

    private static <T> FutureTask<T> waiting(Callable<T> action) {
        FutureTask<T> task = started(action);
        assertThat(task).as("an action that must wait for a lock").isNotDone();
        return task;
    }

    /** Runs an action on a new thread, and returns once it has ended or waits for a lock. */
    private static <T> FutureTask<T> started(Callable<T> action) {
        FutureTask<T> task = new FutureTask<>(action);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        await().pollInterval(Duration.ofMillis(1))
                .until(() -> task.isDone()
                        || thread.getState() == Thread.State.WAITING
                        || thread.getState() == Thread.State.TIMED_WAITING);
        return task;
    }
}
