package io.groundswell.app.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.serdes.registry.Compatibility;
import io.groundswell.serdes.registry.SchemaStore.Change;
import io.groundswell.serdes.registry.SchemaStore.Level;
import io.groundswell.serdes.registry.SchemaStore.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaJournalTest {
    private static final Version VERSION = new Version("é", 1, 7, new UUID(1, 2), Schema.create(Schema.Type.INT));
    private static final Level LEVEL = new Level(null, Compatibility.FULL);
    private static final String STORED = """
            {"format":"groundswell-schemas","version":1}
            {"subject":"é","version":1,"id":7,"guid":"00000000-0000-0001-0000-000000000002","schema":"\\"int\\""}
            {"subject":null,"compatibility":"FULL"}
            """;

    @TempDir
    Path dir;

    @Test
    void theStoredBytesAreThoseOfVersionOne() {
        reopen(VERSION, LEVEL);
        assertThat(file()).content(UTF_8).isEqualTo(STORED);
        assertThat(reopen()).containsExactly(VERSION, LEVEL);
    }

    @Test
    void aWriteTornAtAnyByteLosesOnlyItself() throws IOException {
        byte[] whole = STORED.getBytes(UTF_8);
        Level next = new Level("s", Compatibility.NONE);
        int lines = 0;
        for (int cut = 0; cut < whole.length; cut++) {
            Files.write(file(), Arrays.copyOf(whole, cut));
            List<Change> kept = new ArrayList<>(lines == 2 ? List.of(VERSION) : List.of());
            assertThat(reopen(next)).isEqualTo(kept);
            kept.add(next);
            assertThat(reopen()).isEqualTo(kept);
            lines += whole[cut] == '\n' ? 1 : 0;
        }
    }

    @Test
    void aDamagedLineIsNamedAndLeftAsItIs() throws IOException {
        String damaged = STORED.replace("guid", "????");
        Files.writeString(file(), damaged);
        assertThatThrownBy(() -> reopen()).hasMessageContainingAll(file().toString(), "line 2 is damaged");
        assertThat(file()).content(UTF_8).isEqualTo(damaged);
    }

    @Test
    void anotherFormatVersionIsRefused() throws IOException {
        Files.writeString(file(), STORED.replace("\"version\":1}", "\"version\":2}"));
        assertThatThrownBy(() -> reopen()).hasMessageContaining("not of format version 1");
    }

    private Path file() {
        return dir.resolve(SchemaJournal.FILE_NAME);
    }

    /** Returns what the file held, then appends to it. */
    private List<Change> reopen(Change... additions) {
        List<Change> found = new ArrayList<>();
        try (SchemaJournal journal = SchemaJournal.open(dir)) {
            journal.replay(found::add);
            Arrays.stream(additions).forEach(journal::append);
        }
        return found;
    }
}
