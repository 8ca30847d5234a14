package io.groundswell.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.output.OutputCodec;
import io.groundswell.serdes.output.StoryRecord;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Headlines without tags go in, and their one story comes out in every place where a user can wait for it. */
@LongTest
@ExtendWith(SharedCluster.class)
class StoriesIT {
    private static final Instant FIRST_DAY = Instant.parse("2022-01-01T00:00:00Z");
    private static final int QUIET_DAYS = 10;
    private static final List<String> WHO =
            List.of("Council", "Farmers", "Teachers", "Museum", "Bank", "Hospital", "Union", "Court");
    private static final List<String> VERBS =
            List.of("debates", "delays", "approves", "reviews", "rejects", "funds", "questions");
    private static final List<String> WHAT =
            List.of("budget", "timetable", "merger", "festival", "bridge", "contract", "survey", "pension", "library");
    private static final List<String> BURST = List.of(
            "Volcano erupts on Tavora at dawn",
            "Thousands flee as Tavora volcano wakes",
            "Ash from the volcano grounds flights to Tavora",
            "Lava reaches villages below Tavora volcano",
            "Why the volcano on Tavora surprised geologists",
            "Navy sends ships to Tavora after volcano blast",
            "Tavora shelters overflow while volcano rumbles",
            "Satellite pictures show volcano plume over Tavora",
            "Tourists stranded by volcano describe night on Tavora",
            "Aid pledged for Tavora in wake of volcano",
            "Volcano buries vineyards across southern Tavora",
            "Governor of Tavora warns volcano may strike again");

    @Test
    void aBurstOfHeadlinesIsOneRecordOneEventAndOneWebhookCall(TestPipeline pipeline) throws Exception {
        List<JsonNode> calls = new CopyOnWriteArrayList<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            calls.add(Api.json(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        String webhook = "http://127.0.0.1:" + receiver.getAddress().getPort();
        try (Program server = pipeline.serve(
                "--window", "1d", "--partitions", 2, "--webhook", webhook, "--webhook-send", "stories")) {
            Api api = server.api();
            api.settled();
            List<JsonNode> events = storyEvents(api);

            assertThat(api.send("documents", headlines()).statusCode()).isEqualTo(202);
            api.settled();

            List<ConsumerRecord<byte[], byte[]>> records =
                    pipeline.cluster().client().read(pipeline.topic("stories"));
            assertThat(records).hasSize(1);
            StoryRecord story = new OutputCodec(pipeline.cluster().registryClient(), pipeline.name())
                    .decodeStory(records.get(0).value());
            assertThat(records.get(0).key()).asString(UTF_8).isEqualTo(story.id());
            assertThat(story.label()).containsIgnoringCase("Tavora");
            assertThat(story.size()).isEqualTo(BURST.size());
            assertThat(story.windowStart()).isEqualTo(day(QUIET_DAYS));
            assertThat(story.headlines()).isNotEmpty().allMatch(headline -> BURST.contains(headline.title()));

            Awaitility.await().atMost(Program.PATIENCE).until(() -> !calls.isEmpty() && !events.isEmpty());
            assertThat(events)
                    .singleElement()
                    .satisfies(event -> assertThat(event.get("id").asText()).isEqualTo(story.id()));
            assertThat(calls)
                    .singleElement()
                    .satisfies(call -> assertThat(call.get("text").asText())
                            .contains(story.label(), story.headlines().get(0).title())
                            .endsWith(api.url() + "/?at=" + day(QUIET_DAYS) + "&story="
                                    + URLEncoder.encode(story.id(), UTF_8)));
            assertThat(api.get("stories?id=" + URLEncoder.encode(story.id(), UTF_8))
                            .at("/stories/0/alert")
                            .asBoolean())
                    .isTrue();
        } finally {
            receiver.stop(0);
        }
    }

    /** Connects to the event stream. The list gains each story event until the server ends. */
    private static List<JsonNode> storyEvents(Api api) throws IOException, InterruptedException {
        Iterator<String> lines = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(api.url() + "/api/v1/events"))
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()
                .iterator();
        List<JsonNode> events = new CopyOnWriteArrayList<>();
        var unused = CompletableFuture.runAsync(() -> {
            while (lines.hasNext()) {
                if (lines.next().equals("event: story")) {
                    events.add(Api.json(lines.next().substring("data: ".length())));
                }
            }
        });
        return events;
    }

    /** Ordinary news on every day, the burst after the quiet days, and one more day that closes the burst's window. */
    private static String headlines() {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>();
        for (int day = 0; day <= QUIET_DAYS + 1; day++) {
            List<String> titles = new ArrayList<>(day == QUIET_DAYS ? BURST : List.of());
            for (int i = 0; i < 30; i++) {
                titles.add(Stream.of(WHO, VERBS, WHAT)
                        .map(words -> words.get(random.nextInt(words.size())))
                        .collect(Collectors.joining(" ")));
            }
            for (String title : titles) {
                lines.add("{\"id\": \"%d\", \"time\": \"%s\", \"title\": \"%s\"}"
                        .formatted(lines.size(), day(day), title));
            }
        }
        return String.join("\n", lines);
    }

    private static Instant day(int day) {
        return FIRST_DAY.plus(Duration.ofDays(day));
    }
}
