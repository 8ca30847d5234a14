package io.groundswell.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import io.groundswell.dashboard.http.Access;
import io.groundswell.dashboard.routes.Intake;
import io.groundswell.dashboard.routes.KafkaAddress;
import io.groundswell.dashboard.routes.Routes;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.routing.InstanceCalls;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.watch.SubjectLists;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A dashboard on a free loopback port for each test, over fake queries and an intake that keeps what it gets. */
final class TestServer implements BeforeEachCallback, AfterEachCallback {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    static final InstanceCalls NO_CALLS = (query, partition, body) -> {
        throw new Unavailable("no state here");
    };

    final FakeQueries queries = new FakeQueries();
    final FakeOperations operations = new FakeOperations();
    final MemoryLists lists = new MemoryLists();
    final List<Event> sent = new CopyOnWriteArrayList<>();
    volatile Intake intake = sent::addAll;
    private Dashboard dashboard;

    static Dashboard.Options options(int port) {
        var settings = new Settings(
                "news",
                1,
                7,
                new GraphSettings(Layout.CO_MENTIONS, false),
                new ReachOptions(2, 10, true, Strategy.CHEAPER),
                TimeSettings.of(Duration.ofDays(1), null).keeping(9),
                Analyses.DEFAULT);
        var kafka = new KafkaAddress("127.0.0.1:9092", "http://me:secret@127.0.0.1:8081", "news");
        return new Dashboard.Options("127.0.0.1", port, settings, kafka, true, Access.LOOPBACK);
    }

    static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }

    /** The message of an answer, which must be an error of the given status in the API's one form. */
    static String error(HttpResponse<String> response, int status) throws IOException {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(header(response, "Content-Type")).startsWith("application/json");
        JsonNode body = json(response.body());
        assertThat(body.fieldNames()).toIterable().containsExactly("error");
        return body.get("error").asText();
    }

    static String header(HttpResponse<String> response, String name) {
        return response.headers().firstValue(name).orElse("");
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        dashboard = Dashboard.start(options(0), backend());
    }

    @Override
    public void afterEach(ExtensionContext context) {
        dashboard.close();
    }

    Backend backend() {
        Queries answers = queries.asQueries();
        return new Backend(
                answers,
                operations,
                new SubjectLists(lists, answers),
                events -> intake.send(events),
                remark -> {},
                NO_CALLS,
                registry -> {});
    }

    List<String> routes() {
        return dashboard.routes();
    }

    int port() {
        return dashboard.port();
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path));
    }

    HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return CLIENT.send(request.build(), BodyHandlers.ofString(UTF_8));
    }

    HttpResponse<String> get(String path) throws Exception {
        return send(request(path));
    }

    HttpResponse<String> post(String route, String body) throws Exception {
        return send(request(Routes.API + route).POST(BodyPublishers.ofString(body)));
    }

    JsonNode answer(String route) throws Exception {
        HttpResponse<String> response = get(Routes.API + route);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return json(response.body());
    }

    /** The bytes that answer a request which {@link HttpClient} would not send. */
    String raw(String head) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((head + "\r\nHost: 127.0.0.1\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
