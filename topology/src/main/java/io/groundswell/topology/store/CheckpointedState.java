package io.groundswell.topology.store;

import io.groundswell.algorithms.sampling.Storable;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stores state that can only be written as a whole, such as a sketch. The journal holds a checkpoint of the state,
 * followed by the inputs that came since. Replaying those inputs gives the same state, because the checkpoint includes
 * the random generator.
 *
 * <p>A new checkpoint is made once the logged inputs are larger than the last one, so checkpoints cost no more than
 * logging the inputs did. The journal's entries are:
 *
 * <pre>0 | a piece of the checkpoint        1 | an input</pre>
 *
 * <p>A checkpoint is made in memory, and then stored a piece at a time while inputs go on. Pieces that follow an input in a replay belong
 * to a checkpoint that a crash cut short, and are skipped.
 */
public final class CheckpointedState {
    private static final int PIECE = 0;
    private static final int INPUT = 1;
    private static final int PIECE_BYTES = 128 << 10;

    private final Journal journal;
    private final Storable state;
    private final ByteWriter entry = new ByteWriter();

    /** The pieces that wait to be loaded, or to be stored. */
    private final ArrayDeque<byte[]> pieces = new ArrayDeque<>();

    private Journal.@Nullable SnapshotStart checkpoint;
    private int piecesStored;
    private boolean inputReplayed;

    /** Loads the journal into {@code state}, which must be empty. {@code reader} applies one logged input to it. */
    public CheckpointedState(Journal journal, Storable state, Consumer<ByteReader> reader) {
        this.journal = journal;
        this.state = state;
        journal.replay(in -> {
            if (in.tag() == INPUT) {
                load();
                inputReplayed = true;
                reader.accept(in);
            } else {
                byte[] piece = in.bytes();
                if (!inputReplayed) {
                    pieces.add(piece);
                }
            }
        });
        load();
    }

    /** Logs an input that the state has taken. */
    public void log(Consumer<ByteWriter> input) {
        input.accept(entry.clear().tag(INPUT));
        journal.append(entry, 1);
    }

    public void save() {
        journal.save();
    }

    /** Makes a checkpoint, stores a piece of it or deletes old segments, if one of these is due, and tells whether one was. */
    public boolean compact() {
        if (checkpoint != null) {
            journal.fillSnapshot(
                    checkpoint, piecesStored++, entry.clear().tag(PIECE).bytes(pieces.remove()));
            if (pieces.isEmpty()) {
                journal.endSnapshot(checkpoint);
                checkpoint = null;
            }
            return true;
        }
        if (!journal.wantsSnapshot()) {
            return journal.trim();
        }
        try (DataOutputStream out = new DataOutputStream(new Pieces())) {
            state.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        checkpoint = journal.reserveSnapshot(pieces.size());
        piecesStored = 0;
        return true;
    }

    private void load() {
        if (!pieces.isEmpty()) {
            List<ByteArrayInputStream> streams =
                    pieces.stream().map(ByteArrayInputStream::new).toList();
            try {
                state.read(new DataInputStream(
                        new FastBufferedInputStream(new SequenceInputStream(Collections.enumeration(streams)))));
            } catch (IOException e) {
                throw new UncheckedIOException("A checkpoint is cut short", e);
            }
            pieces.clear();
        }
    }

    private final class Pieces extends OutputStream {
        private final byte[] piece = new byte[PIECE_BYTES];
        private int size;

        @Override
        public void write(int next) {
            piece[size++] = (byte) next;
            if (size == PIECE_BYTES) {
                close();
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int done = 0; done < length; ) {
                int part = Math.min(length - done, PIECE_BYTES - size);
                System.arraycopy(bytes, offset + done, piece, size, part);
                done += part;
                size += part;
                if (size == PIECE_BYTES) {
                    close();
                }
            }
        }

        @Override
        public void close() {
            pieces.add(Arrays.copyOf(piece, size));
            size = 0;
        }
    }
}
