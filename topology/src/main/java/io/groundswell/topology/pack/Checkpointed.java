package io.groundswell.topology.pack;

import io.groundswell.algorithms.sampling.Storable;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Stores state that cannot be written piece by piece: as a checkpoint, and the inputs since. Replaying those gives the
 * same state, because its random generator is in the checkpoint too. A new checkpoint is made when the inputs have
 * outgrown the last, so it costs no more than logging them did.
 *
 * <pre>0 | a piece of the checkpoint        1 | an input</pre>
 */
public final class Checkpointed {
    private static final int PIECE = 0;
    private static final int INPUT = 1;
    private static final int PIECE_BYTES = 128 << 10;

    private final Journal journal;
    private final Storable state;
    private final PackWriter entry = new PackWriter();

    /** Restores the state, which must be new. The reader applies one input. */
    public Checkpointed(Journal journal, Storable state, Consumer<PackReader> reader) {
        this.journal = journal;
        this.state = state;
        List<InputStream> pieces = new ArrayList<>();
        journal.replay(in -> {
            if (in.tag() == PIECE) {
                pieces.add(new ByteArrayInputStream(in.bytes()));
            } else {
                load(pieces);
                reader.accept(in);
            }
        });
        load(pieces);
    }

    /** Logs an input that the state has taken. */
    public void log(Consumer<PackWriter> input) {
        input.accept(entry.clear().tag(INPUT));
        journal.append(entry, 1);
    }

    public void save() {
        journal.save();
    }

    /** Makes a checkpoint or deletes old segments if either is due, and tells whether one was. */
    public boolean tidy() {
        if (!journal.wantsSnapshot()) {
            return journal.trim();
        }
        Journal.Mark mark = journal.beginSnapshot();
        try (DataOutputStream out = new DataOutputStream(new Pieces())) {
            state.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        journal.endSnapshot(mark);
        return true;
    }

    private void load(List<InputStream> pieces) {
        if (!pieces.isEmpty()) {
            try {
                state.read(new DataInputStream(new SequenceInputStream(Collections.enumeration(pieces))));
            } catch (IOException e) {
                throw new UncheckedIOException("A checkpoint is cut short", e);
            }
            pieces.clear();
        }
    }

    private final class Pieces extends OutputStream {
        private final PackWriter piece = new PackWriter();

        @Override
        public void write(int next) {
            if (piece.tag(next).size() == PIECE_BYTES) {
                close();
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int i = 0; i < length; i++) {
                write(bytes[offset + i]);
            }
        }

        @Override
        public void close() {
            journal.append(entry.clear().tag(PIECE).bytes(piece.toBytes()), 0);
            piece.clear();
        }
    }
}
