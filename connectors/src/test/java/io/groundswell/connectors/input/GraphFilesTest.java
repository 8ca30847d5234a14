package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.format.Hints;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of graph tools give the edges that they mean, and a line on what was left out. */
class GraphFilesTest {
    private SampleFile file;

    @BeforeEach
    void createFile(@TempDir Path folder) {
        file = new SampleFile(folder);
    }

    @Test
    void graphMlHasDirectionsPerEdgeAndDefaultsPerKey() throws IOException {
        assertThat(file.edges("""
                <?xml version="1.0"?><!-- <gexf> -->
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                <key id="d0" for="edge" attr.name="weight"><default>1</default></key>
                <key id="d1" for="edge" attr.name="date"/><key id="d2" for="node" attr.name="colour"/>
                <graph edgedefault="undirected"><node id="a"><data key="d2">red</data></node><node id="z"/>
                <edge source="a" target="b"><data key="d0">2.5</data><data key="d1">2022-03-04</data></edge>
                <edge source="b" target="c" directed="true"/><hyperedge><endpoint node="a"/></hyperedge>
                </graph></graphml>""")).isEqualTo("a>b=2.5@2022-03-04 b>a=2.5@2022-03-04 b>c=1.0");
        assertThat(file.notes.get(0))
                .contains("GraphML, with directed and undirected edges", "1 isolated node", "hyperedges", "colour");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-2"})
    void yEdsLabelsNameItsNodes(String charset) throws IOException {
        String xml = "<?xml version='1.0' encoding='" + charset + "'?>" + """
                <graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">
                <node id="n0"><data key="g"><y:ShapeNode><y:NodeLabel>Łódź<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
                <node id="n1"><graph><node id="n1::n0"><data key="g"><y:NodeLabel>b</y:NodeLabel></data></node></graph></node>
                <edge source="n0" target="n1::n0"/></graph></graphml>""";
        assertThat(file.edges(xml.getBytes(Charset.forName(charset)))).isEqualTo("Łódź>b");
    }

    @Test
    void labelsDoNotReplaceIdsThatAreNames() throws IOException {
        assertThat(file.edges("""
                <graphml><key id="label" for="node" attr.name="label"/><graph edgedefault="undirected">
                <node id="concept:Gas"><data key="label">Gas</data></node><node id="7"><data key="label">7</data></node>
                <edge source="concept:Gas" target="7"/></graph></graphml>""")).isEqualTo("concept:Gas-7");
    }

    @Test
    void gexfInsertsAnEdgeAtEachSpell() throws IOException {
        assertThat(file.edges("""
                <gexf><graph mode="dynamic" defaultedgetype="directed"><nodes><node id="0" label="a"/><node id="1" label="b"/></nodes>
                <edges><edge source="0" target="1" weight="2"><spells><spell start="2022-03-04" end="2022-03-05"/><spell start="2022-03-06"/></spells></edge>
                <edge source="1" target="0" start="3.0"/></edges></graph></gexf>""")).isEqualTo("a>b=2.0@2022-03-04 a>b=2.0@2022-03-06 b>a");
        assertThat(file.notes.get(0)).contains("named by their labels", "at which edges end", "neither dates");
    }

    @Test
    void gmlMayGiveLabelsAndDirectionAfterItsEdges() throws IOException {
        String gml = """
                Creator "a tool"
                graph [ edge [ source 0 target 1 value 3 graphics [ fill "]" ] ]
                node [ id 0 label "Zo&#235; &amp; co" ] node [ id 1 label "b" ] directed 1 ]""";
        assertThat(file.edges(gml)).isEqualTo("Zoë & co>b=3.0");
        assertThat(file.edges(gml.replace("Zo&#235; &amp; co", " b"))).isEqualTo("0>1=3.0");
        assertThat(file.notes.get(0)).contains("the label \"b\" is not unique");
    }

    @Test
    void pajekHasPairsListsAndMatrices() throws IOException {
        String vertices = "% note\n*Network n\n*Vertices 3\n1 \"a a\" 0.1 0.2\n2 b\n3 \"c\"\n";
        assertThat(file.edges(vertices + "*Arcs\n1 2 2 c Blue\n*Edges\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n"))
                .isEqualTo("a a>b=2.0 b>c c>b");
        assertThat(file.edges(vertices + "*Arcslist\n*Edgeslist\n3 1 2\n")).isEqualTo("c-a a c-b");
        assertThat(file.edges("*Vertices 2\n*Matrix\n0 1\n2 0\n")).isEqualTo("1>2=1.0 2>1=2.0");
        assertThat(file.edges("*Vertices 3 1\n*Matrix\n0 1\n")).isEqualTo("1>3=1.0");
        assertThatThrownBy(() -> file.edges("*Vertices 2\n*Arcs\n1 3\n"))
                .hasMessageContainingAll("line 3", "2 vertices");
    }

    @Test
    void dotHasChainsSubgraphsPortsAndQuotedIds() throws IOException {
        assertThat(file.edges("""
                /* note */ strict digraph "g" { rankdir=LR; node [shape=box]
                a:p:n -> "b \\"" + "c" -> <<i>d</i>> // note
                subgraph cluster { edge [weight=2]; e->f }
                {g h} -> subgraph { i -> -1.5 } [weight="3", color=red]; "node" -> j }"""))
                .isEqualTo("a>b \"c b \"c><i>d</i> e>f=2.0 i>-1.5 g>i=3.0 g>-1.5=3.0 h>i=3.0 h>-1.5=3.0 node>j");
        assertThat(file.edges("graph{0[label=a];1[label=b];0--1}")).isEqualTo("a-b");
    }

    @Test
    void networkxDictionariesGiveWeightsAndTimes() throws IOException {
        assertThat(file.edges("""
                a b {'date': datetime.date(2022, 3, 4), 'note': "x, 'weight': 9", 'weight': np.float64(1.5)}
                (0, 1) (0, 2) {}
                """)).isEqualTo("a>b=1.5@2022-03-04 (0, 1)>(0, 2)");
    }

    @Test
    void aZeekLogJoinsHostsOrTheFieldsThatAreMapped() throws IOException {
        String log =
                "#separator \\x09\n#fields\tts\tid.orig_h\tid.resp_h\tquery\n1646352000.0\th1\th2\tcaf\\xc3\\xa9\n#close\tx\n";
        assertThat(file.edges(log)).isEqualTo("h1>h2@2022-03-04");
        assertThatThrownBy(() -> file.edges(log.replace("h2", "-"))).hasMessageContainingAll("line 3", "target");
        file.hints = new Hints(null, null, List.of(FieldPath.parse("target=query")), null, null, null);
        assertThat(file.edges(log)).isEqualTo("h1>café@2022-03-04");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "digraph { a -> b }",
                "<graphml><graph edgedefault='directed'><edge source='a' target='b'/></graph></graphml>",
                "a b {}\n"
            })
    void aMapThatDoesNotApplyIsSaidToBeIgnored(String graph) throws IOException {
        file.edges(graph);
        assertThat(file.notes.get(0)).doesNotContain("--map");
        file.hints = Hints.NONE.withMap(List.of(FieldPath.parse("weight=cost")));
        assertThat(file.edges(graph)).isEqualTo("a>b");
        assertThat(file.notes.get(0)).contains("--map is ignored");
    }

    @Test
    void theNetworkRepositorysSizeLinesAreNoEdges() throws IOException {
        assertThat(file.edges("%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1 0.5\n"))
                .isEqualTo("2-1=0.5");
        assertThat(file.edges("%%MatrixMarket matrix coordinate integer general\n% 3 3 2\n2 1 5\n3 1 5\n"))
                .isEqualTo("2>1=5.0 3>1=5.0");
        assertThat(file.edges("3 3 2\n2 1\n3 1\n")).isEqualTo("2>1 3>1");
        assertThat(file.edges("4 4 3\n2 1 1\n3 1 1\n4 3 1\n")).isEqualTo("2>1=1.0 3>1=1.0 4>3=1.0");
        assertThat(file.edges("% sym unweighted\n% 1 2 2\n1,2\n")).isEqualTo("1-2");
    }

    static Stream<Arguments> damagedOrExcessive() {
        String many = IntStream.range(0, 1000).mapToObj(i -> "n" + i).collect(Collectors.joining(" ", "{", "}"));
        return Stream.of(
                Arguments.of("nested", "digraph {" + "{".repeat(100_000)),
                Arguments.of("nested", "graph [" + " a [".repeat(100_000)),
                Arguments.of("nested", "<graphml>" + "<graph>".repeat(100_000)),
                Arguments.of("too many nodes", "digraph {" + many + "->" + many + "}"),
                Arguments.of("entities", "<!DOCTYPE gexf [<!ENTITY a 'b'>]><gexf><node id='&a;'/></gexf>"),
                Arguments.of("must have", "*Vertices 999999999999\n*Matrix\n0 1\n"),
                Arguments.of("ends in the middle", "graph [ node [ id 1"),
                Arguments.of("damaged", "<graphml><graph><edge source='a' target='b'/>"),
                Arguments.of("second graph", "graph { a -- b } graph { c }"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("damagedOrExcessive")
    void aDamagedOrExcessiveFileIsRefusedEvenWhenSkipping(String cause, String text) {
        file.skipBad = true;
        assertThatThrownBy(() -> file.edges(text)).isInstanceOf(BadInput.class).hasMessageContainingAll("line ", cause);
    }
}
