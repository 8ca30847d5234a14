package io.groundswell.serdes.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalSortTest {

    @ParameterizedTest
    @CsvSource({"1, 2", "1000, 3", "100000000, 128"})
    void keysOfAnyLengthComeInUnsignedOrderAndTiesAsTheyWereAdded(long batchBytes, int fanIn, @TempDir Path folder) {
        Random random = new Random(batchBytes);
        List<Map.Entry<String, String>> added = new ArrayList<>();
        List<Map.Entry<String, String>> sorted = new ArrayList<>();
        HexFormat hex = HexFormat.of();
        try (ExternalSort sort = new ExternalSort(folder, batchBytes, fanIn)) {
            for (int i = 0; i < 500; i++) {
                byte[] key = new byte[random.nextInt(3)];
                byte[] value = new byte[random.nextInt(5)];
                random.nextBytes(key);
                random.nextBytes(value);
                sort.add(key, value);
                added.add(Map.entry(hex.formatHex(key), hex.formatHex(value)));
            }
            sort.drain((key, value) -> sorted.add(Map.entry(hex.formatHex(key), hex.formatHex(value))));
        }

        assertThat(sorted)
                .isEqualTo(added.stream().sorted(Map.Entry.comparingByKey()).toList());
        assertThat(folder).isEmptyDirectory();
    }
}
