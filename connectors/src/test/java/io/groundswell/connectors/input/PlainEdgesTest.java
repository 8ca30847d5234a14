package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading plain edges as bytes gives what reading every line as an event gives. */
class PlainEdgesTest {
    private static final List<String> HEADS = List.of(
            "",
            "",
            "",
            "# Undirected graph\n",
            "source_target\n",
            "from_to\r\n",
            "target_source\n",
            "% bip unweighted\n",
            "\"source\",\"target\"\n",
            "A title\n\nfrom_to\n");

    /** An underscore stands for the file's separator. */
    private static final List<String> ODD_LINES = List.of(
            "",
            " ",
            "# 1_2",
            "#1_2",
            "%1_2",
            "1_2 # three",
            "1_#",
            " 1_2",
            "1_2 ",
            "1__2",
            "1_2_",
            "1_2_3",
            "1",
            "_2",
            "1 2",
            "1\t2",
            "1,2",
            "1;2",
            "\"1\"_2",
            "1_\"2",
            "source_target",
            "SOURCE_Target",
            "from_to",
            "sun_to",
            "1_[2,3]",
            "a@b.c_d@e.f|g@h.i",
            "e\u0301_2",
            "\uFEFF1_2",
            "1_\u00012",
            "1_2\u007f",
            "1_2\r3_4",
            "1_1",
            "'=1_2",
            "007_7",
            "1_" + "x".repeat(1024),
            "1_" + "x".repeat(1025));

    @TempDir
    Path folder;

    private int plainEdges;

    private static class Recorder implements EventSink {
        final List<Object> events = new ArrayList<>();

        @Override
        public void accept(Event event, Place place) {
            events.add(event);
        }
    }

    private final class PlainRecorder extends Recorder implements PlainEdgeSink {
        @Override
        public void insert(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
            plainEdges++;
            events.add(new Edge(
                    new String(bytes, sourceStart, sourceEnd - sourceStart, UTF_8),
                    new String(bytes, targetStart, targetEnd - targetStart, UTF_8),
                    Op.INSERT,
                    null,
                    null));
        }
    }

    @Test
    void eventsNotesAndRefusalsAreTheSameBothWays() throws IOException {
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            List<String> files = new ArrayList<>();
            for (int left = random.nextInt(4) == 0 ? 2 : 1; left > 0; left--) {
                // The long files cross the end of the reader's buffer.
                files.add(write("edges" + left, text(random, seed % 40 == 0 ? 12_000 : random.nextInt(60))));
            }
            assertSame(files, random.nextInt(4) > 0, "seed " + seed);
        }
        assertThat(plainEdges).isGreaterThan(10_000);
    }

    @Test
    void aWrongGuessIsRefusedAtTheSameRecord() throws IOException {
        String file = write("edges", "1 2\n3 4\n5 6\n7\n".repeat(490) + "1 2\n".repeat(3000));
        assertSame(List.of(file), true, "a quarter of the first lines are bad");
        assertThat(outcome(List.of(file), true, true).toString()).contains("490 of 2000 lines");
    }

    @Test
    void timedEdgesStillComeBeforePlainOnes() throws IOException {
        List<String> files =
                List.of(write("plain", "1 2\n3 4\n"), write("timed", "source,target,time\na,b,2020-01-01\n"));
        assertSame(files, false, "out of order");
        assertThat(Input.scan(files, ReadOptions.defaults(), undirected -> new PlainRecorder()).events)
                .extracting("source")
                .containsExactly("a", "1", "3");
    }

    private void assertSame(List<String> files, boolean skipBad, String description) {
        assertThat(outcome(files, skipBad, true)).as(description).isEqualTo(outcome(files, skipBad, false));
    }

    /** The notes, and then the events or the refusal. */
    private List<Object> outcome(List<String> files, boolean skipBad, boolean asBytes) {
        List<Object> outcome = new ArrayList<>();
        ReadOptions options = new ReadOptions(Hints.NONE, skipBad, Clock.systemUTC(), System.in, outcome::add);
        try {
            Recorder recorder =
                    Input.scan(files, options, undirected -> asBytes ? new PlainRecorder() : new Recorder());
            outcome.addAll(recorder.events);
        } catch (BadInput e) {
            outcome.add(String.valueOf(e.getMessage()));
        }
        return outcome;
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static String text(Random random, int lines) {
        String end = pick(random, List.of("\n", "\n", "\r\n", "\r"));
        StringBuilder text = new StringBuilder(pick(random, HEADS));
        for (int line = 0; line < lines; line++) {
            text.append(
                            random.nextInt(12) == 0
                                    ? pick(random, ODD_LINES)
                                    : random.nextInt(999) + "_" + random.nextInt(999))
                    .append(line < lines - 1 || random.nextBoolean() ? end : "");
        }
        return text.toString().replace("_", pick(random, List.of(" ", "\t", ",", ";")));
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
