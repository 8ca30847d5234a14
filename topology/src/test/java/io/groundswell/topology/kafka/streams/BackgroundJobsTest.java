package io.groundswell.topology.kafka.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class BackgroundJobsTest {
    private final AtomicBoolean paused = new AtomicBoolean();

    private BackgroundJobs jobs(Duration transactionTimeout) {
        BackgroundJobs jobs = new BackgroundJobs(transactionTimeout);
        jobs.pauseForLongJobs(new BackgroundJobs.Pausable(() -> paused.set(true), () -> paused.set(false)));
        return jobs;
    }

    @Test
    void streamsStaysPausedUntilTheLastLongJobEnds() {
        CompletableFuture<Void> first = new CompletableFuture<>();
        CompletableFuture<Void> second = new CompletableFuture<>();
        try (BackgroundJobs jobs = jobs(Duration.ofMillis(1))) {
            assertThat(jobs.run("The first is starting", first::join)).isNotDone();
            assertThat(jobs.run("The second is starting", second::join)).isNotDone();
            await().until(jobs::isFarBehind);

            first.complete(null);
            await().until(() -> jobs.warnings().size() == 1);
            assertThat(jobs.warnings().get(0).text()).startsWith("The second is starting, for ");
            assertThat(paused).isTrue();

            second.complete(null);
            await().untilFalse(paused);
            assertThat(jobs.isFarBehind()).isFalse();
        }
    }

    @Test
    void aShortJobPausesNothingAndItsFaultIsThrownAsItWas() {
        IllegalStateException fault = new IllegalStateException("the journal is damaged");
        try (BackgroundJobs jobs = jobs(Duration.ofHours(1))) {
            CompletableFuture<Void> job = jobs.run("A task is starting", () -> {
                throw fault;
            });

            assertThat(paused).isFalse();
            assertThatThrownBy(() -> BackgroundJobs.join(job)).isSameAs(fault);
        }
    }
}
