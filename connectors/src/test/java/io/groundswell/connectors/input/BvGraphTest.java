package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.serdes.event.Event;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs that WebGraph stores are read back with the same edges, however they are named. */
class BvGraphTest {
    private final List<String> notes = new ArrayList<>();
    private Path folder;
    private List<String> stored;

    @BeforeEach
    void storeGraph(@TempDir Path temporary) throws IOException {
        folder = temporary;
        stored = store("web", 1, 7, 4, 0);
    }

    @Test
    void everyWindowAndCodeGivesTheStoredEdgesAsEventsAndAsBytes() throws IOException {
        int[] flags = {
            0,
            BVGraph.OUTDEGREES_DELTA | BVGraph.BLOCKS_DELTA | BVGraph.RESIDUALS_NIBBLE,
            BVGraph.REFERENCES_GAMMA | BVGraph.BLOCK_COUNT_UNARY | BVGraph.RESIDUALS_GAMMA | BVGraph.OFFSETS_DELTA
        };
        for (int seed = 0; seed < 12; seed++) {
            List<String> edges = store("g", seed, seed % 4 * 3, seed % 2 * 3, flags[seed % 3]);
            Files.delete(folder.resolve("g.offsets"));
            assertThat(read("g")).as("seed %d", seed).isEqualTo(edges);
            assertThat(Input.scan(List.of(folder + "/g"), options(), undirected -> new Collector()).edges)
                    .isEqualTo(edges);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"web", "web.graph", "web.properties", "web.graph web.offsets web.properties", "."})
    void eachWayToNameTheGraphReadsItOnce(String names) {
        assertThat(read(names.split(" ", -1))).isEqualTo(stored);
        assertThat(notes).last().asString().contains("web.graph: BVGraph of 300 nodes and " + stored.size());
    }

    @Test
    void aFoldersIndexesAndTransposeArePassedOverAndItsOtherFilesAreRead() throws IOException {
        store("web-t", 2, 7, 4, 0);
        Files.write(folder.resolve("web.obl"), new byte[9]);
        Files.writeString(folder.resolve("web.txt"), "a b\n");
        stored.add("a>b");
        assertThat(read(".")).isEqualTo(stored);
        assertThat(String.join("\n", notes)).contains("web.obl, web.offsets", "transposed", "web-t.graph");
    }

    @Test
    void anArchiveCanHoldThePair() throws IOException {
        Files.write(
                folder.resolve("web.zip"),
                PackedInputs.zip(
                        "w.graph", Files.readAllBytes(folder.resolve("web.graph")),
                        "w.properties", Files.readAllBytes(folder.resolve("web.properties"))));
        assertThat(read("web.zip")).isEqualTo(stored);
    }

    @Test
    void itsEdgesComeAfterThoseWithATime() throws IOException {
        Files.writeString(folder.resolve("timed.txt"), "c d 1645682400\na b 1645678800\n");
        stored.addAll(0, List.of("a>b", "c>d"));
        assertThat(read("web", "timed.txt")).isEqualTo(stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"web.graph", "web.properties"})
    void aMissingFileIsNamed(String missing) throws IOException {
        Files.delete(folder.resolve(missing));
        for (String name : List.of("web", missing.equals("web.graph") ? "web.properties" : "web.graph", ".")) {
            assertRefused(name, missing + " is missing");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "graphclass=.*, graphclass=it.unimi.dsi.webgraph.EFGraph, web.properties, EFGraph",
        "graphclass=.*, '', web.graph, no line graphclass=",
        "version=0, version=1, web.properties, version 1",
        "version=0, 'version=0\nendianness=little', web.properties, big-endian",
        "nodes=.*, nodes=3000000000, web.properties, nodes must be",
        "windowsize=.*, '', web.properties, no line windowsize=",
        "compressionflags=.*, compressionflags=RESIDUALS_PI, web.properties, RESIDUALS_PI",
        "nodes=.*, nodes=100, web.graph, another graph",
        "arcs=.*, arcs=999999, web.graph, should have 999999"
    })
    void propertiesThatDoNotFitAreRefused(String line, String replacement, String file, String cause)
            throws IOException {
        Path properties = folder.resolve("web.properties");
        Files.writeString(properties, Files.readString(properties).replaceFirst("(?m)^" + line, replacement));
        assertRefused("web", file + ": ", cause);
    }

    @Test
    void aGraphThatIsCutShortOrOverwrittenIsRefused() throws IOException {
        Path graph = folder.resolve("web.graph");
        byte[] bytes = Files.readAllBytes(graph);
        for (int from = 0; from < bytes.length - 50; from += 97) {
            Files.write(graph, Arrays.copyOf(bytes, from));
            assertRefused("web", "web.graph: it ends at node", "cut short");
            byte[] zeroed = bytes.clone();
            Arrays.fill(zeroed, from, from + 40, (byte) 0);
            Files.write(graph, zeroed);
            assertRefused("web", "web.graph: ", "damaged");
        }
    }

    @Test
    void aTextFileWithTheSameExtensionIsNotTakenForOne() throws IOException {
        Files.writeString(folder.resolve("text.properties"), "author=ann\n");
        Files.writeString(folder.resolve("text.graph"), "a b\n");
        assertThat(read("text.graph")).containsExactly("a>b");
        Files.writeString(folder.resolve("text.graph"), "4 4\n2 3\n1 3\n1 2 4\n3\n");
        assertRefused("text.graph", "METIS");
    }

    /** Lists resemble the one before and have runs of numbers, so that every part of the format is used. */
    private List<String> store(String name, int seed, int window, int minInterval, int flags) throws IOException {
        Random random = new Random(seed);
        ArrayListMutableGraph graph = new ArrayListMutableGraph(300);
        List<String> edges = new ArrayList<>();
        Set<Integer> targets = new TreeSet<>();
        for (int source = 0; source < 300; source++) {
            targets.removeIf(target -> random.nextInt(4) == 0);
            int first = random.nextInt(290);
            IntStream.range(first, first + random.nextInt(8)).forEach(targets::add);
            for (int target : source % 9 == 0 ? Set.<Integer>of() : targets) {
                graph.addArc(source, target);
                edges.add(source + ">" + target);
            }
        }
        BVGraph.store(graph.immutableView(), folder.resolve(name).toString(), window, 3, minInterval, 3, flags, 1);
        return edges;
    }

    private List<String> read(String... names) {
        Collector collector = new Collector();
        try (Input input =
                Input.open(Stream.of(names).map(name -> folder + "/" + name).toList(), options())) {
            input.forEach(collector);
            assertThat(input.count()).isEqualTo(collector.edges.size());
        }
        return collector.edges;
    }

    private ReadOptions options() {
        return new ReadOptions(Hints.NONE, true, Clock.systemUTC(), System.in, notes::add);
    }

    private void assertRefused(String name, String... parts) {
        assertThatThrownBy(() -> read(name)).isInstanceOf(BadInput.class).hasMessageContainingAll(parts);
    }

    private static final class Collector implements EventSink, PlainEdgeSink {
        final List<String> edges = new ArrayList<>();

        @Override
        public void accept(Event event, Place place) {
            edges.addAll(PackedInputs.edges(List.of(event)));
        }

        @Override
        public void insert(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
            String text = new String(bytes, StandardCharsets.US_ASCII);
            edges.add(text.substring(sourceStart, sourceEnd) + ">" + text.substring(targetStart, targetEnd));
        }
    }
}
