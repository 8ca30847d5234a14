package io.groundswell.dashboard;

import io.groundswell.topology.query.operations.Operations;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

final class FakeOperations implements Operations {
    volatile Consumer<Object> listener;

    @Override
    public List<Stage> stages() {
        return List.of(new Stage("fetch", 12, 3));
    }

    @Override
    public List<DeadLetter> deadLetters(int limit) {
        return List.of();
    }

    @Override
    public Batches batches() {
        return new Batches(2, 500_000_000);
    }

    @Override
    public Duration longestCall() {
        return Duration.ofMillis(1250);
    }

    @Override
    public List<TaskTime> tasks() {
        return List.of(new TaskTime("updater", 3, 1_500_000_000));
    }

    @Override
    public AutoCloseable listen(Consumer<Object> results) {
        listener = results;
        return () -> {};
    }
}
