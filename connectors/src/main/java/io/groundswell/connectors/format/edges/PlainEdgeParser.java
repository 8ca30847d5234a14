package io.groundswell.connectors.format.edges;

import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.serdes.event.Limits;

/**
 * Parses the usual line of a large edge list: an id, one separator, an id, and LF or CRLF. It declines every other line,
 * and every id with a character that could mean something to {@link EdgeList}, which then reads that line itself.
 */
final class PlainEdgeParser implements Lines.InPlaceParser {
    /** These can quote, start a comment, separate fields, or make a list of targets. */
    private static final String SPECIAL = "\"#%,;[@";

    /** Indexed by unsigned byte: whether it can be part of an id. */
    private static final boolean[] IN_ID = new boolean[256];

    static {
        for (char c = '!'; c <= '~'; c++) {
            IN_ID[c] = SPECIAL.indexOf(c) < 0;
        }
    }

    private final char separator;
    private final char otherSeparator;
    private final String headerInitials;
    private final PlainEdgeSink sink;

    /** A line that starts with one of the {@code headerInitials} is declined, since it may be a repeated header. */
    PlainEdgeParser(Separator separator, String headerInitials, PlainEdgeSink sink) {
        this.separator = separator.character();
        this.otherSeparator = separator == Separator.SPACES ? '\t' : separator.character();
        this.headerInitials = headerInitials;
        this.sink = sink;
    }

    @Override
    public int parse(byte[] buffer, int start, int limit) {
        int sourceEnd = idEnd(buffer, start, limit);
        if (sourceEnd < 0
                || (buffer[sourceEnd] != separator && buffer[sourceEnd] != otherSeparator)
                || (!headerInitials.isEmpty() && headerInitials.indexOf(buffer[start]) >= 0)) {
            return -1;
        }
        int targetEnd = idEnd(buffer, sourceEnd + 1, limit);
        if (targetEnd < 0) {
            return -1;
        }
        int lineFeed = buffer[targetEnd] == '\r' ? targetEnd + 1 : targetEnd;
        if (lineFeed == limit || buffer[lineFeed] != '\n') {
            return -1;
        }
        sink.insert(buffer, start, sourceEnd, sourceEnd + 1, targetEnd);
        return lineFeed + 1;
    }

    /** The position after an id, or -1 if the id is empty, is too long, or may go on beyond the limit. */
    private static int idEnd(byte[] buffer, int start, int limit) {
        int at = start;
        while (at < limit && IN_ID[buffer[at] & 0xFF]) {
            at++;
        }
        return at == start || at == limit || at - start > Limits.ID_LENGTH ? -1 : at;
    }
}
