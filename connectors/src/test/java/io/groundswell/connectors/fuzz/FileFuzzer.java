package io.groundswell.connectors.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.input.BadInput;
import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.serdes.json.EventJson;
import java.io.ByteArrayInputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/**
 * A target for Jazzer: any bytes, read as a file. They must give events or a {@link BadInput}, the same number of events
 * each time they are read, and only events that can be sent. The length of the bytes picks the options.
 */
public final class FileFuzzer {

    private static final Clock CLOCK = Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);

    private FileFuzzer() {}

    public static void fuzzerTestOneInput(byte[] content) {
        read(content, content.length % 3 == 0);
    }

    /** Returns the number of events, or -1 if the file is refused. */
    static long read(byte[] content, boolean skipBad) {
        ReadOptions options =
                new ReadOptions(Hints.NONE, skipBad, CLOCK, new ByteArrayInputStream(content), line -> {});
        Input input;
        try {
            input = Input.open(List.of("-"), options);
        } catch (BadInput refused) {
            assertThat(refused).message().containsPattern("^(standard|the) input");
            return -1;
        }
        try (input) {
            long[] given = {0};
            input.forEach((event, place) -> {
                given[0]++;
                assertThat(EventJson.read(
                                EventJson.treeOfAnySize(EventJson.write(event).getBytes(UTF_8)), null))
                        .isEqualTo(event);
            });
            assertThat(given[0]).isEqualTo(input.count());
            return given[0];
        }
    }
}
