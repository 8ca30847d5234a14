package io.groundswell.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.dashboard.webhook.Webhook;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.RecordedLists;
import io.groundswell.topology.watch.ListEntry;
import io.groundswell.topology.watch.ListName;
import io.groundswell.topology.watch.SubjectLists;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The lists on a real broker, from the settings topic to the webhook. */
@LongTest
@ExtendWith(SharedCluster.class)
class SubjectListsIT {
    private static final String FIRST_BURST = "concept:Story 7";
    private static final String SECOND_BURST = "concept:Story 10";

    private final List<JsonNode> calls = new CopyOnWriteArrayList<>();
    private HttpServer receiver;

    @BeforeEach
    void startTheReceiver() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            calls.add(Api.json(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stopTheReceiver() {
        receiver.stop(0);
    }

    @Test
    void theListsOutlastARestartAWatchedMoveIsPostedOnceAndAMutedAlertNever(TestPipeline pipeline) throws Exception {
        List<Document> news = News.days(12);
        try (LocalInstance first = pipeline.start(2)) {
            first.settled();
            first.lists().add(ListName.WATCHED, FIRST_BURST);
            first.lists().add(ListName.MUTED, FIRST_BURST);
            first.lists().add(ListName.MUTED, SECOND_BURST);
            first.lists().remove(ListName.MUTED, SECOND_BURST);
            AutoCloseable delivery = deliver(first);
            try (delivery) {
                first.send(news.stream().limit(9 * 80));
                Awaitility.await()
                        .atMost(Program.PATIENCE)
                        .until(() -> listRecords(pipeline).size() == 5);
            }
            assertThat(first.queries().trends().alerts(null, null, 100))
                    .anyMatch(alert -> alert.trend().id().equals(FIRST_BURST));
        }
        assertThat(listRecords(pipeline))
                .containsExactly(
                        "watched/concept:Story 7 fact=1\nsince=\nlabel=Story 7",
                        "muted/concept:Story 7 fact=1\nsince=\nlabel=Story 7",
                        "muted/concept:Story 10 fact=1\nsince=\nlabel=Story 10",
                        "muted/concept:Story 10 tombstone",
                        "delivered/concept:Story 7 fact=1\n2022-01-09T00:00:00Z");

        try (LocalInstance second = pipeline.start(2)) {
            assertThat(second.lists().entries(ListName.WATCHED))
                    .extracting(ListEntry::id)
                    .containsExactly(FIRST_BURST);
            assertThat(second.lists().entries(ListName.MUTED))
                    .extracting(ListEntry::id)
                    .containsExactly(FIRST_BURST);
            second.settled();
            watchThroughAnotherInstance(pipeline, second);
            AutoCloseable delivery = deliver(second);
            try (delivery) {
                second.send(news.stream().skip(9 * 80));
                Awaitility.await()
                        .atMost(Program.PATIENCE)
                        .until(() -> posted("watched").contains(SECOND_BURST)
                                && posted("alert").contains(SECOND_BURST));
            }
        }
        assertThat(posted("watched")).containsExactly(FIRST_BURST, SECOND_BURST);
        assertThat(posted("alert")).doesNotContain(FIRST_BURST);
        assertThat(calls)
                .anyMatch(call -> call.get("text")
                        .asText()
                        .startsWith("Watched: Story 7 appeared in the window from 2022-01-08T00:00:00Z\n• Report 7-"));
    }

    /** Writes the entry as another instance would, and waits until the running one has it. */
    private static void watchThroughAnotherInstance(TestPipeline pipeline, LocalInstance running) {
        try (var facts =
                new RecordedFacts(pipeline.name(), pipeline.cluster().client().config())) {
            new SubjectLists(new RecordedLists(facts), running.queries()).add(ListName.WATCHED, SECOND_BURST);
        }
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .until(() -> running.lists().entries(ListName.WATCHED).size() == 2);
    }

    private AutoCloseable deliver(LocalInstance instance) {
        URI url = URI.create("http://127.0.0.1:" + receiver.getAddress().getPort());
        Webhook webhook = new Webhook(url);
        return instance.deliverAlertsAndMoves(webhook, move -> webhook.accept(move, url));
    }

    private List<String> posted(String event) {
        return calls.stream()
                .filter(call -> call.path("event").asText("alert").equals(event))
                .map(call -> call.get("id").asText())
                .toList();
    }

    /** Each as its key and its value. */
    private static List<String> listRecords(TestPipeline pipeline) {
        return pipeline.cluster().client().read(pipeline.topic("internal.settings")).stream()
                .map(record -> new String(record.key(), UTF_8) + " "
                        + (record.value() == null ? "tombstone" : new String(record.value(), UTF_8)))
                .filter(record -> record.contains("/concept:"))
                .toList();
    }
}
