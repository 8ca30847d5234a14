package io.groundswell.topology.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BufferedStorageTest {
    private final MemoryStorage target = new MemoryStorage();
    private final BufferedStorage buffered = new BufferedStorage(target);

    @Test
    void readsEqualThoseOfAPlainStorageWhateverIsHeldBack() {
        Random random = new Random(1);
        MemoryStorage plain = new MemoryStorage();
        for (int step = 0; step < 5000; step++) {
            byte[] key = {(byte) (8 * random.nextInt(30))};
            byte[] value = new byte[random.nextInt(4)];
            random.nextBytes(value);
            switch (random.nextInt(12)) {
                case 0 -> buffered.hold();
                case 1 -> buffered.flush(random.nextInt(80));
                case 2, 3, 4, 5 -> List.of(buffered, plain).forEach(storage -> storage.delete(key));
                default -> List.of(buffered, plain).forEach(storage -> storage.put(key, value));
            }
            int most = 1 + random.nextInt(20);
            assertThat(buffered.get(key)).isEqualTo(plain.get(key));
            assertThat(scan(buffered, key, most)).isEqualTo(scan(plain, key, most));
        }
        buffered.flush(Long.MAX_VALUE);
        assertThat(target.dump()).isEqualTo(plain.dump());
    }

    @Test
    void heldWritesReachTheTargetOnlyWhenFlushedAndOldestFirst() {
        buffered.hold();
        buffered.put(new byte[] {2}, new byte[] {7});
        buffered.put(new byte[] {1}, new byte[] {8});
        assertThat(target.dump()).isEmpty();

        assertThat(buffered.flush(1)).isFalse();
        assertThat(target.dump()).containsExactly("02 07");
        assertThat(buffered.flush(1)).isTrue();
        assertThat(target.dump()).containsExactly("01 08", "02 07");
    }

    private static List<String> scan(Storage storage, byte[] from, int most) {
        List<String> found = new ArrayList<>();
        storage.scan(from, new byte[] {-1}, (key, value) -> {
            found.add(Arrays.toString(key) + Arrays.toString(value));
            return found.size() < most;
        });
        return found;
    }
}
