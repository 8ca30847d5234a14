package io.groundswell.connectors.format.bvgraph;

import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives out a BVGraph's edges, in the order of their sources and then of their targets. */
final class BvGraphReader implements EventReader {
    /** The most digits that an int has. */
    private static final int DIGITS = 10;

    private final SuccessorDecoder decoder;

    /** A plain edge's source, and then its target, each at the end of its half. */
    private final byte[] digits = new byte[2 * DIGITS];

    private String source = "";
    private int degree;
    private int position;

    BvGraphReader(SuccessorDecoder decoder) {
        this.decoder = decoder;
    }

    @Override
    public @Nullable Event next() throws IOException {
        if (!findEdge()) {
            return null;
        }
        if (source.isEmpty()) {
            source = Integer.toString(decoder.node());
        }
        return new Edge(source, Integer.toString(decoder.list()[position++]), Op.INSERT, null, null);
    }

    @Override
    public int readPlainEdges(int most, PlainEdgeSink sink) throws IOException {
        int read = 0;
        while (read < most && findEdge()) {
            int sourceStart = write(decoder.node(), DIGITS);
            for (int[] targets = decoder.list(); position < degree && read < most; read++) {
                sink.insert(digits, sourceStart, DIGITS, write(targets[position++], 2 * DIGITS), 2 * DIGITS);
            }
        }
        return read;
    }

    /** The file has no lines, so messages name it as a whole. */
    @Override
    public long line() {
        return 0;
    }

    private boolean findEdge() throws IOException {
        while (position == degree) {
            if (!decoder.advance()) {
                return false;
            }
            source = "";
            degree = decoder.degree();
            position = 0;
        }
        return true;
    }

    /** Writes a number so that it ends before an index, and returns where it starts. */
    private int write(int number, int end) {
        int at = end;
        int rest = number;
        do {
            digits[--at] = (byte) ('0' + rest % 10);
            rest /= 10;
        } while (rest > 0);
        return at;
    }
}
