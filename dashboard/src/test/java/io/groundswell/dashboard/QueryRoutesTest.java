package io.groundswell.dashboard;

import static io.groundswell.dashboard.TestServer.error;
import static io.groundswell.dashboard.TestServer.header;
import static io.groundswell.dashboard.TestServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.dashboard.routes.Routes;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.store.Unavailable;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryRoutesTest {
    private static final String NODE = """
            "id": "concept:Zürich Süd", "type": "concept", "label": "Zürich Süd",
            "degree": 2, "reach": [3, 40], "low": 39, "high": 41,
            "exact": false, "harmonic": 20.5, "inCover": true""";
    private static final String TREND = """
            "id": "concept:Zürich Süd", "type": "concept", "label": "Zürich Süd",
            "before": 10, "after": 40, "expected": 1.5,
            "score": 12.5, "alert": true""";
    private static final String WINDOW = """
            "window": {"start": "2022-02-24T00:00:00Z", "end": "2022-02-25T00:00:00Z", "closed": true}""";

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void topRanksByReachAtTheLastHopUnlessToldOtherwise() throws Exception {
        assertThat(server.answer("/top?limit=&type=&hops=&by=")).isEqualTo(json("{\"nodes\": [{" + NODE + "}]}"));
        assertThat(server.queries.asked).containsExactly(Measure.REACH, null, null, 20);

        server.answer("/top?limit=10000&type=user&hops=1&by=harmonic");
        assertThat(server.queries.asked).containsExactly(Measure.HARMONIC, 1, "user", 10_000);
    }

    @Test
    void aNodeIsFoundByAnySpellingOfItsId() throws Exception {
        String surroundings = """
                "history": [{%s, "before": 10, "reach": 40}], "successors": ["a"], "predecessors": ["b"]""".formatted(WINDOW);

        assertThat(server.answer("/node?id=+concept:Zu%CC%88rich++S%C3%BCd"))
                .isEqualTo(json("{" + NODE + "," + surroundings + "}"));
    }

    @Test
    void searchPassesItsTextOn() throws Exception {
        assertThat(server.answer("/search?q=a%26b%3Dc&limit=3")).isEqualTo(json("{\"nodes\": [{" + NODE + "}]}"));
        assertThat(server.queries.asked).containsExactly("a&b=c", 3);
    }

    @Test
    void trendsAreTheNewestRisingOnesUnlessToldOtherwise() throws Exception {
        assertThat(server.answer("/trends")).isEqualTo(json("{" + WINDOW + ", \"trends\": [{" + TREND + "}]}"));
        assertThat(server.queries.asked).containsExactly(null, null, Direction.RISING, 20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2022-02-24T00:00:00Z", "2022-02-24", "2022-02-24T02:00:00+02:00", "1645660800", "1645660800000"
            })
    void aTimeIsReadAsInEvents(String at) throws Exception {
        server.answer("/trends?direction=falling&type=entity&limit=5&at=" + at);

        assertThat(server.queries.asked).containsExactly(FakeQueries.CLOSED.start(), "entity", Direction.FALLING, 5);
    }

    @Test
    void anAlertIsATrendWithItsWindow() throws Exception {
        assertThat(server.answer("/alerts?from=2022-02-24&to=2022-02-25"))
                .isEqualTo(json("{\"alerts\": [{" + TREND + "," + WINDOW + "}]}"));
        assertThat(server.queries.asked).containsExactly(FakeQueries.CLOSED.start(), FakeQueries.CLOSED.end(), 100);
    }

    @Test
    void storiesAreThoseOfTheNewestWindowUnlessToldOtherwise() throws Exception {
        assertThat(server.answer("/stories")).isEqualTo(json("""
                {"stories": [{"id": "s 1", "label": "Zürich Süd", "score": 14.5, "alert": true, "size": 12, %s,
                 "since": "2022-02-24T00:00:00Z", "trends": [{%s}],
                 "subjects": [{"id": "concept:Zürich Süd", "type": "concept", "label": "Zürich Süd", "count": 12,
                               "expected": 0.5, "score": 14.5}],
                 "documents": [{"id": "d1", "title": "Flood", "url": "https://example.org/1", "source": "Wire",
                                "time": "2022-02-24T00:00:00Z"}]}]}""".formatted(WINDOW, TREND)));
        assertThat(server.queries.asked).containsExactly(null, 100);

        server.answer("/stories?at=2022-02-24&limit=3");
        assertThat(server.queries.asked).containsExactly(FakeQueries.CLOSED.start(), 3);
    }

    @Test
    void storiesCanBeAskedForByPeriodOrById() throws Exception {
        server.answer("/stories?from=2022-02-24&to=2022-02-25");
        assertThat(server.queries.asked).containsExactly(FakeQueries.CLOSED.start(), FakeQueries.CLOSED.end(), 100);
        server.answer("/stories?to=2022-02-25&limit=7");
        assertThat(server.queries.asked).containsExactly(null, FakeQueries.CLOSED.end(), 7);

        assertThat(server.answer("/stories?id=s+1").get("stories")).hasSize(2);
        assertThat(server.answer("/stories?id=s+1&limit=1").get("stories")).hasSize(1);
    }

    @Test
    void windowsTheGraphAndTheStoresAreServed() throws Exception {
        assertThat(server.answer("/windows")).isEqualTo(json("""
                {"windows": [{%s, "events": 30, "lateEvents": 1, "alerts": 1, "topScore": 12.5}]}""".formatted(WINDOW)));
        assertThat(server.answer("/graph")).isEqualTo(json("{\"nodes\": 5, \"edges\": 4, \"cover\": 2}"));
        assertThat(server.answer("/stores").at("/stores/0"))
                .isEqualTo(server.answer("/stores/counters"))
                .isEqualTo(json("""
                {"name": "counters", "description": "Reach", "logged": false,
                 "partitions": [{"partition": 0, "host": "127.0.0.1:8080"}]}"""));
        assertThat(server.answer("/stores/counters?key=a")).isEqualTo(json("""
                {"store": "counters", "key": "a", "value": {"seen": "2022-02-24T00:00:00Z"}}"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /top?limit=0                          | 400 | limit must be a whole number from 1 to 10000, not "0"
            /top?limit=10001                      | 400 | limit must be a whole number from 1 to 10000
            /alerts?limit=99999999999             | 400 | limit must be a whole number from 1 to 10000
            /top?hops=3                           | 400 | hops must be a whole number from 1 to 2
            /top?by=fame                          | 400 | by must be one of reach, harmonic, degree, not "fame"
            /trends?at=yesterday                  | 400 | at must be a time such as
            /trends?direction=up                  | 400 | direction must be one of rising, falling
            /alerts?from=2022-03-01&to=2022-02-01 | 400 | must not be after
            /stories?at=2022-03-01&to=2022-04-01  | 400 | give either at, for one window, or from and to
            /stories?id=a&from=2022-03-01         | 400 | leave out at, from and to
            /stories?id=gone                      | 404 | no kept window has the story "gone"
            /export?format=xml                    | 400 | format must be one of
            /node                                 | 400 | id is required
            /node?id=a%01                         | 400 | control character
            /search?q=                            | 400 | q is required
            /node?id=nobody                       | 404 | there is no node "nobody"
            /stores/other?key=a                   | 404 | there is no store "other"; the stores are counters
            /stores/counters?key=b                | 404 | has no key "b"
            /nothing                              | 404 | there is nothing at "/api/v1/nothing"
            /edges                                | 405 | takes POST
            """)
    void aBadRequestIsToldWhatIsWrong(String route, int status, String message) throws Exception {
        assertThat(error(server.get(Routes.API + route), status)).contains(message);
    }

    @Test
    void stateThatIsMovingGivesNoAnswerButATimeToRetry() throws Exception {
        server.queries.failure = new Unavailable("state is being restored");

        for (String route : List.of(
                "top",
                "node?id=a",
                "search?q=a",
                "export",
                "export?format=csv",
                "trends",
                "alerts",
                "stories",
                "stories?id=a",
                "windows",
                "graph",
                "stores",
                "stores/counters?key=a")) {
            HttpResponse<String> response = server.get("/api/v1/" + route);
            assertThat(error(response, 503)).isEqualTo("state is being restored");
            assertThat(header(response, "Retry-After")).isEqualTo("1");
        }
    }

    @Test
    void anArgumentThatThePipelineRefusesIsABadRequest() throws Exception {
        server.queries.failure = new IllegalArgumentException("that window is no longer kept");

        assertThat(error(server.get("/api/v1/trends"), 400)).isEqualTo("that window is no longer kept");
    }

    @Test
    void anUnexpectedFailureKeepsItsDetailsForTheLog() throws Exception {
        server.queries.failure = new IllegalStateException("private detail");

        assertThat(error(server.get("/api/v1/top"), 500)).doesNotContain("private detail");
    }

    @Test
    void aMalformedAddressIsRefusedInJson() throws Exception {
        assertThat(server.raw("GET /api/v1/top?type=100% HTTP/1.1"))
                .startsWith("HTTP/1.1 400")
                .contains("write % as %25");
        assertThat(server.raw("GET /%zz HTTP/1.1")).startsWith("HTTP/1.1 400").contains("{\"error\":");
    }
}
