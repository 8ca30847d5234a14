package io.groundswell.topology.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.sampling.Storable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CheckpointedStateTest {
    /** A state of three pieces, in each of which every input leaves a trace that depends on the inputs' order. */
    private static final class Digest implements Storable {
        final byte[] bytes = new byte[300_000];
        final CheckpointedState log;

        Digest(Storage storage) {
            log = new CheckpointedState(new Journal(storage, 1), this, in -> take(in.bytes()[0]));
        }

        void add(byte input) {
            // Large inputs make checkpoints frequent.
            byte[] padded = new byte[100_000];
            padded[0] = input;
            log.log(out -> out.bytes(padded));
            take(input);
        }

        private void take(byte input) {
            for (int i = 0; i < bytes.length; i += 10_000) {
                bytes[i] = (byte) (31 * bytes[i] + input);
            }
        }

        @Override
        public void write(DataOutput out) throws IOException {
            out.write(bytes);
        }

        @Override
        public void read(DataInput in) throws IOException {
            in.readFully(bytes);
        }
    }

    @Test
    void aCrashBetweenAnyTwoPiecesOfACheckpointRestoresTheStateAtTheLastCommit() {
        Random random = new Random(1);
        MemoryStorage storage = new MemoryStorage();
        Digest digest = new Digest(storage);
        byte[] committed = digest.bytes.clone();
        for (int step = 0; step < 2000; step++) {
            long before = storage.bytes();
            switch (random.nextInt(16)) {
                case 0 -> {
                    storage.rollBack();
                    digest = new Digest(storage);
                    assertThat(Arrays.mismatch(digest.bytes, committed))
                            .as("step %d", step)
                            .isEqualTo(-1);
                }
                case 1, 2, 3, 4 -> {
                    storage.commit();
                    committed = digest.bytes.clone();
                }
                case 5, 6, 7 -> digest.add((byte) step);
                default -> {
                    digest.log.compact();
                    assertThat(storage.bytes() - before).as("one step's writes").isLessThan(140_000);
                }
            }
            digest.log.save();
        }
        assertThat(storage.bytes()).as("the log stays short").isLessThan(5_000_000);
    }
}
