package io.groundswell.topology.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.export.ExportQueries;
import io.groundswell.topology.query.export.ExportedNode;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.stage.documents.DocumentEdges;
import io.groundswell.topology.store.Unavailable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private static final List<String> NAMES =
            List.of("007", "1e3", "a, b", "[\"x\"]", "=1+1", "Zürich", "東京", "it's <b>", "😀", "document:1");
    private static final List<String> TEXTS = List.of(
            "<p>Floods hit İstanbul &amp; the Straße of Café Noël</p> #StormWatch @metoffice $ACME",
            "Die Überschwemmung erreicht Köln, sagt Dr. Müller-Lüdenscheidt",
            "東京で地震が発生しました ΟΔΥΣΣΕΥΣ ǅ ﬁnance e\u0301tude",
            "the of and",
            "Line one\nline \"two\"\u2028of Acme's report");

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6})
    void readingAnExportBackGivesTheSameGraphAndDocumentsUnderOtherTextSettings(int seed) {
        Settings settings = Samples.settings(1 + seed % 3, seed > 4 ? Duration.ofDays(4) : null)
                .with(new GraphSettings(
                        seed % 3 == 0 ? Layout.CO_MENTIONS : Layout.MENTIONS,
                        seed % 2 == 0,
                        seed == 3 ? EdgeDirection.IN : EdgeDirection.OUT));
        Random random = new Random(seed);
        Simulation first = new Simulation(settings, 2, seed, 0.002).run(mixedEvents(random));
        List<Event> deletes = new ArrayList<>();
        first.queries.export().edges((source, target) -> {
            if (random.nextInt(8) == 0) {
                deletes.add(Samples.deletion(source.id(), target.id(), 7.9));
            }
        });
        first.run(deletes);
        List<String> export = export(first);

        TextSettings.Extract other = seed % 2 == 0 ? TextSettings.Extract.NEVER : TextSettings.Extract.ALWAYS;
        Simulation second = new Simulation(
                        settings.with("other", 2).with(new TextSettings(other, "fr", Set.of("floods"))), 1, seed, 0)
                .run(export.stream()
                        .map(line -> EventJson.parse(line.getBytes(UTF_8), null))
                        .sorted(Comparator.comparing(Event::time))
                        .toList());

        assertThat(export)
                .doesNotHaveDuplicates()
                .anyMatch(line -> line.contains("hiddenEdges"))
                .anyMatch(line -> line.contains("\"terms\""));
        assertThat(export(second)).containsExactlyInAnyOrderElementsOf(export);
        assertThat(Samples.reach(second.queries)).isEqualTo(Samples.reach(first.queries));
        assertThat(edges(second)).containsExactlyInAnyOrderElementsOf(edges(first));
    }

    @Test
    void deletedAndExpiredThingsAreLeftOut() {
        Simulation pipeline = new Simulation(Samples.settings(2, Duration.ofDays(2)), 1, 1, 0)
                .run(List.of(
                        Samples.document("expired", 0, "c"),
                        Samples.edge("old", "edge", 0),
                        Samples.document("deleted", 5, "c"),
                        Samples.document("kept", 5, "c"),
                        Document.deletion("deleted", Samples.day(5)),
                        Samples.edge("a", "b", 5),
                        Samples.edge("a", "b", 5.5),
                        Samples.edge("a", "c", 5.5),
                        Samples.deletion("a", "c", 5.5)));

        assertThat(export(pipeline))
                .containsExactly(
                        "{\"source\":\"a\",\"target\":\"b\",\"op\":\"insert\",\"time\":\"1970-01-06T12:00:00Z\"}",
                        "{\"id\":\"kept\",\"time\":\"1970-01-06T00:00:00Z\",\"concepts\":[\"c\"],\"groundswellState\":{}}");
    }

    @Test
    void aGraphOfSeveralPagesHasEachNodeAndEdgeOnceWithItsReach() {
        String padding = "x".repeat(200);
        Simulation pipeline = new Simulation(Samples.settings(2, null), 1, 1, 0)
                .run(IntStream.range(0, 2100)
                        .mapToObj(i -> Samples.edge(padding + i, padding + (i + 1), 1))
                        .toList());
        List<ExportedNode> nodes = new ArrayList<>();
        List<String> edges = new ArrayList<>();

        pipeline.queries.export().graph(nodes::add, (source, target) -> edges.add(source + target));

        assertThat(Set.copyOf(edges)).hasSize(2100).hasSameSizeAs(edges);
        Map<String, List<Long>> reach = Samples.reach(pipeline.queries);
        assertThat(nodes.stream().map(ExportedNode::id).toList()).isEqualTo(List.copyOf(reach.keySet()));
        assertThat(nodes)
                .allMatch(node -> node.reach().equals(reach.get(node.id()).get(2)));
    }

    @Test
    void whatArrivesDuringAnExportDoesNotChangeIt() {
        Simulation pipeline = new Simulation(Samples.settings(2, null), 1, 1, 0)
                .run(List.of(Samples.edge("a", "b", 1), Samples.document("d", 1, "c")));
        List<String> before = export(pipeline);
        List<String> during = new ArrayList<>();

        pipeline.queries.export().events(event -> {
            pipeline.run(List.of(Document.deletion("d", Samples.day(1)), Samples.document("e", 1, "c")));
            during.add(EventJson.write(event));
        });

        assertThat(during).hasSize(2).isEqualTo(before);
    }

    @Test
    void aThirdExportAtOnceIsRefusedAndAFailedOneFreesItsPlace() {
        Simulation pipeline =
                new Simulation(Samples.settings(1, null), 1, 1, 0).run(List.of(Samples.edge("a", "b", 1)));
        ExportQueries export = pipeline.queries.export();

        assertThatThrownBy(() -> export.events(one -> export.events(two -> export.events(three -> {}))))
                .isInstanceOf(Unavailable.class)
                .hasMessageContaining("already running 2 exports");
        assertThat(export(pipeline)).hasSize(1);
    }

    @Test
    void theHashOfAHiddenEdgeIsFixed() {
        assertThat(DocumentEdges.hash(NodeId.of("concept:c"), NodeId.of("document:d")))
                .isEqualTo(-9067425496092097057L);
    }

    private static List<Event> mixedEvents(Random random) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            double day = i / 20.0;
            String id = pick(NAMES, random) + random.nextInt(4);
            events.add(Events.checked(
                    switch (random.nextInt(7)) {
                        case 0 -> Document.deletion(id, Samples.day(day));
                        case 1 -> Samples.deletion(pick(NAMES, random), pick(NAMES, random), day);
                        case 2, 3 -> Samples.edge(pick(NAMES, random), pick(NAMES, random), day);
                        case 4 ->
                            new Document(
                                    id,
                                    Op.INSERT,
                                    Samples.day(day),
                                    pick(TEXTS, random),
                                    "u",
                                    "Kyiv",
                                    pick(NAMES, random),
                                    List.of(pick(NAMES, random)),
                                    List.of(pick(NAMES, random)),
                                    List.of(new Entity(pick(NAMES, random), Sentiment.NEGATIVE)));
                        default ->
                            MadeUpNews.text(
                                    id, day, random.nextBoolean() ? null : pick(TEXTS, random), pick(TEXTS, random));
                    }));
        }
        return events;
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> export(Simulation pipeline) {
        List<String> lines = new ArrayList<>();
        pipeline.queries.export().events(event -> lines.add(EventJson.write(event)));
        return lines;
    }

    private static List<String> edges(Simulation pipeline) {
        List<String> edges = new ArrayList<>();
        pipeline.queries.export().edges((source, target) -> edges.add(source.id() + " > " + target.id()));
        return edges;
    }
}
