package io.groundswell.topology.kafka.rebuild;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DiskRoomTest {

    @Test
    void tooLittleRoomIsRefusedWithBothSizes() {
        long needed = DiskRoom.needed(10_000_000, 500L << 20);

        assertThat(DiskRoom.check(Path.of("data"), needed, needed)).contains("2,708 MB in data");
        assertThatThrownBy(() -> DiskRoom.check(Path.of("data"), needed, 1000L << 20))
                .hasMessageContainingAll("2,708 MB", "1,000 MB are free", "Make room");
    }
}
