package io.groundswell.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.Cli;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultipassAnalysesTest {
    /** A clique of four and a triangle that an edge joins, with a repeated edge and one that is deleted. */
    private static final String GROUPS =
            "I a b\nI a c\nI a d\nI b c\nI b d\nI c d\nI d x\nI x y\nI y z\nI z x\nI a b\nI z q\nD z q\n";

    /** Three clients hit one server, and another client hits one of them. */
    private static final String HITS = "c1 server\nc2 server\nc3 server\nc4 c1\n";

    @TempDir
    Path folder;

    private Cli analyze(String text, String command) throws IOException {
        return AnalyzeRun.of(folder, text, command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        densest                       | "nodes":7,"edges":10,"size":4,"innerEdges":6,"density":1.5
        densest                       | "members":["a","b","c","d"]
        communities                   | "communities":[["d","a","b","c"],["x","y","z"]]
        communities --limit 1         | "size":2,"modularity":0.355
        communities --algorithm pivot | "disagreements":
        independent                   | "size":2
        matching --passes 5           | "size":3
        matching --passes 5           | "largestAtMost":3
        distances --undirected        | "pairsWithin":[27,37,49]
        distances --undirected        | "exact":true,"connectedShare":1.0,"meanDistance":1.809
        distances --direction in      | "pairsWithin":[17,24,28,31]
        pagerank --limit 1            | "top":[{"id":"x","rank":0.3
        pagerank --from y --limit 1   | "top":[{"id":"y","rank":0.3887
        """)
    void eachMethodTakesRepeatsAndDeletesAndAnswersInItsFields(String command, String fields) throws IOException {
        assertThat(analyze(GROUPS, command).json().toString()).contains(fields);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "densest",
                "communities",
                "communities --algorithm pivot",
                "independent",
                "matching --passes 2",
                "distances",
                "pagerank"
            })
    void aGraphThatEndsEmptyHasAnAnswerToo(String command) throws IOException {
        assertThat(analyze("I a b\nD a b\n", command).json().toString())
                .contains("\"nodes\":0", ":[]")
                .doesNotContain("NaN");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        reach --limit 1                               | "id":"server","type":"node","label":"server","degree":3,"reach":[4,5,5]
        reach --limit 1 --exact                       | "id":"server","type":"node","label":"server","degree":3,"reach":[4,5,5]
        degree --limit 1                              | "id":"server","degree":3
        degree --limit 1 --assume-simple              | "id":"server","degree":3
        neighbourhood --degree 3 --algorithm naive    | "node":"server"
        pagerank --from server                        | {"id":"c4","rank"
        """)
    void aServerThatIsHitFromEverywhereShowsOnlyWithDirectionIn(String command, String fields) throws IOException {
        assertThat(analyze(HITS, command + " --direction in").json().toString()).contains(fields);
        assertThat(analyze(HITS, command).json().toString()).doesNotContain(fields);
    }

    @Test
    void anAccountThatGainsFollowersIsAStoryOnlyWithDirectionIn() throws IOException {
        StringBuilder follows = new StringBuilder("source,target,time\n");
        for (int day = 10; day < 20; day++) {
            for (int i = 0; i < (day == 18 ? 340 : 40); i++) {
                follows.append("fan%d-%d,account%d,2022-03-%d\n".formatted(day, i, i < 40 ? i % 20 : 7, day));
            }
        }

        assertThat(analyze(follows.toString(), "trends --window 1d --direction in")
                        .json()
                        .at("/stories/0/label")
                        .asText())
                .isEqualTo("account7");
        assertThat(analyze(follows.toString(), "trends --window 1d").json().toString())
                .doesNotContain("\"label\":\"account7\"");
    }

    @Test
    void communitiesAsCsvHaveARowForEachNode() throws IOException {
        assertThat(analyze(GROUPS, "communities --format csv")
                        .succeeded()
                        .out()
                        .replace("\"", "")
                        .lines())
                .hasSize(8)
                .contains("id,community", "a,1", "z,2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        densest --epsilon 0            | 2 | --epsilon must be
        pagerank --damping 1           | 2 | --damping must be
        distances --precision 2        | 2 | --precision must be
        matching --passes 0            | 2 | --passes must be
        matching --passes 2 --weighted | 2 | does not go with --weighted
        reach --direction sideways     | 2 | --direction
        pagerank --from a,q            | 1 | --from: the graph has no node
        """)
    void aBadOptionIsNamed(String command, int status, String message) throws IOException {
        Cli result = analyze(GROUPS, command);

        assertThat(result.status()).isEqualTo(status);
        assertThat(result.err()).contains(message);
    }
}
