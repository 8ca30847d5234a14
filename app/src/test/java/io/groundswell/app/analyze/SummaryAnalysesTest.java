package io.groundswell.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.groundswell.app.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryAnalysesTest {
    private static final String ROADS = "source,target,weight\na,b,4\nb,c,1\na,c,2\nc,d,9\nx,y,0.5\n";
    private static final String CHURN = "I a b\nI b c\nI c a\nI c d\nI d e\nD c d\nD a b\n";

    @TempDir
    Path folder;

    private Cli analyze(String text, String command) throws IOException {
        return AnalyzeRun.of(folder, text, command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            components                     | "nodes":6,"edges":5,"components":2,"largest":4
            components --last 2            | "components":2,"largest":2
            components --cut a,b --cut c   | "across":["c","d"]
            components --cut x,y           | "across":null
            bipartite                      | "bipartite":false
            bipartite --last 4             | "bipartite":true
            forest                         | "size":4,"weight":4.0
            forest --weighted --limit 2    | "size":4,"weight":12.5
            forest --weighted --limit 2    | "kept":[["x","y",0.5],["b","c",1.0]]
            matching --weighted            | "kept":[["c","d",9.0],["a","b",4.0],["x","y",0.5]]
            cover --limit 3                | "size":6,"weight":6.0
            cover --weighted --limit 3     | "cover":["c","d","a"]
            spanner --distance a c         | "size":4
            spanner --distance a c         | "distance":2
            spanner --distance a x         | "distance":null
            sparsifier --cut a,b           | "cut":3.0
            sparsifier --no-weighted --cut a,b | "cut":2.0
            sparsifier --weighted --cut a,b | "cut":3.0
            """)
    void eachSummaryAnswersInItsFields(String command, String fields) throws IOException {
        assertThat(analyze(ROADS, command).json().toString()).contains(fields);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --assume-simple"})
    void componentsAndBipartitenessFollowDeletes(String option) throws IOException {
        assertThat(analyze(CHURN, "components" + option)
                        .json()
                        .get("components")
                        .asInt())
                .isEqualTo(2);
        assertThat(analyze(CHURN, "bipartite" + option).json().get("bipartite").asBoolean())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "forest",
                "matching",
                "cover --weighted",
                "spanner",
                "sparsifier",
                "components --last 9",
                "bipartite --last 9"
            })
    void aSummaryForInsertsNamesTheFirstDelete(String command) throws IOException {
        Cli result = analyze(CHURN, command);

        assertThat(result.status()).isOne();
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("edges.txt, line 6", "only inserts");
    }

    @ParameterizedTest
    @CsvSource({
        "forest --weighted,-1",
        "matching --weighted,NaN",
        "cover --weighted,1e101",
        "sparsifier,-0.5",
        "sparsifier,heavy"
    })
    void aBadWeightIsRefusedWithItsLine(String command, String weight) throws IOException {
        Cli result = analyze(ROADS + "p,q," + weight + "\n", command);

        assertThat(result.status()).isOne();
        assertThat(result.err()).contains("edges.txt, line 7", "weight");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "components --last 0",
                "bipartite --last -1",
                "components --last 2 --cut a",
                "spanner --stretch 0",
                "spanner --distance a b --format csv",
                "sparsifier --cut a --format csv",
                "sparsifier --epsilon 1",
                "matching --epsilon NaN"
            })
    void anOptionOutOfRangeIsBadUsage(String command) throws IOException {
        assertThat(analyze(ROADS, command).status()).isEqualTo(2);
    }

    @Test
    void anUndirectedRowAmongDirectedOnesWeighsOnceThoughTheGraphIsNotStored() throws IOException {
        String mixed = "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,5\n";
        assertThat(analyze(mixed, "sparsifier --cut c --assume-simple")
                        .json()
                        .get("cut")
                        .asDouble())
                .isEqualTo(5);
    }

    @Test
    void aTableShowsTinyWeights() throws IOException {
        assertThat(analyze("a b 1e-9\n", "forest --weighted --format table")
                        .succeeded()
                        .out())
                .contains("0.000000001");
    }

    @Test
    void anUnknownNodeIsNamedAndAnUndecodableSketchGivesNoAnswer() throws IOException {
        assertThat(analyze(ROADS, "sparsifier --cut a,zz").err()).contains("--cut", "zz");

        Cli unclean = analyze("I a b\nI c d\nI d e\nD a c\nD d e\n", "components --assume-simple");
        assertThat(unclean.status()).isOne();
        assertThat(unclean.out()).isEmpty();
        assertThat(unclean.err()).contains("could not be decoded");
    }

    @Test
    void keptEdgesAsCsvAreWholeSafeInASpreadsheetAndReadBackUnchanged() throws IOException {
        List<String> ids = new ArrayList<>(
                List.of("source", "target", "=1+1", "'=1+1", "@ann", "-5", "#tag", "a, \"b\"; c", "'quoted"));
        IntStream.range(0, 30).forEach(i -> ids.add("n" + i));
        ObjectMapper json = new ObjectMapper();
        String path = IntStream.range(1, ids.size())
                .mapToObj(i -> json.createObjectNode()
                                .put("source", ids.get(i - 1))
                                .put("target", ids.get(i))
                                .put("weight", i * 1e7 + 0.25)
                        + "\n")
                .collect(Collectors.joining());

        JsonNode wanted = analyze(path, "forest --weighted --undirected --limit all")
                .json()
                .get("kept");
        String csv = analyze(path, "forest --weighted --undirected --format csv")
                .succeeded()
                .out();

        assertThat(csv).startsWith("\"Source\",\"Target\",\"Type\",\"Weight\"").doesNotContain("\"=", "\"@", "\"-");
        assertThat(analyze(csv, "forest --weighted --limit all").json().get("kept"))
                .hasSize(ids.size() - 1)
                .isEqualTo(wanted);
    }
}
