package io.groundswell.topology.kafka.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SentMarkersTest {
    private final SentMarkers markers = new SentMarkers();

    @Test
    void onlyTheLastShardOfAThreadCommitsAMarker() {
        markers.isLastToSend("a", 0);
        markers.isLastToSend("b", 0);

        assertThat(markers.isLastToSend("a", 1)).isFalse();
        assertThat(markers.isLastToSend("b", 1)).isTrue();
    }

    @Test
    void aShardOfAnotherThreadOrOneThatHasLeftIsNotWaitedFor() {
        CompletableFuture.runAsync(() -> markers.isLastToSend("elsewhere", 0), job -> new Thread(job).start())
                .join();
        markers.isLastToSend("left", 0);
        markers.forget("left");

        assertThat(markers.isLastToSend("a", 1)).isTrue();
    }
}
