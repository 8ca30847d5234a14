package io.groundswell.connectors.input;

import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.detection.FileFormats;
import io.groundswell.serdes.event.Edge;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Reads a file that a test writes, and keeps what the user would be told. */
final class SampleFile {
    private final Path folder;
    final List<String> notes = new ArrayList<>();
    Hints hints = Hints.NONE;
    boolean skipBad;

    SampleFile(Path folder) {
        this.folder = folder;
    }

    void giveFormat(String label) {
        hints = new Hints(FileFormats.named(label), null, List.of(), null, null, null);
    }

    String edges(String text) throws IOException {
        return edges(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The edges in the form {@code a>b=weight@time}, with a dash for the arrow if the file is undirected. */
    String edges(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("file"), content);
        List<String> edges = new ArrayList<>();
        notes.clear();
        try (Input input = Input.open(
                List.of(file.toString()), new ReadOptions(hints, skipBad, Clock.systemUTC(), System.in, notes::add))) {
            input.forEach((event, place) -> {
                Edge edge = (Edge) event;
                edges.add(edge.source()
                        + (input.undirected() ? "-" : ">")
                        + edge.target()
                        + (edge.weight() == null ? "" : "=" + edge.weight())
                        + (edge.time() == null
                                ? ""
                                : "@" + edge.time().toString().replace("T00:00:00Z", "")));
            });
        }
        return String.join(" ", edges);
    }
}
