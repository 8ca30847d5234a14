package io.groundswell.app.export;

import io.groundswell.dashboard.routes.DataExportRoute.Format;
import java.util.Locale;

/** Counts what an export holds as its bytes pass. The first three bytes of a line tell what it is. */
final class ExportCounts {
    private static final int PREFIX_BYTES = 3;

    private final Format format;
    private final StringBuilder prefix = new StringBuilder();
    private boolean inQuotedCell;
    private long lines;
    private long documentsOrNodes;
    private long edges;

    ExportCounts(Format format) {
        this.format = format;
    }

    void add(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '\n' && !inQuotedCell) {
                endLine();
            } else if (format == Format.CSV) {
                inQuotedCell ^= bytes[i] == '"';
            } else if (prefix.length() < PREFIX_BYTES) {
                prefix.append((char) bytes[i]);
            }
        }
    }

    private void endLine() {
        String start = prefix.toString();
        boolean json = format == Format.JSONL;
        if (start.equals(json ? "{\"i" : "<no")) {
            documentsOrNodes++;
        } else if (format == Format.CSV ? lines > 0 : start.equals(json ? "{\"s" : "<ed")) {
            edges++;
        }
        lines++;
        prefix.setLength(0);
    }

    @Override
    public String toString() {
        return switch (format) {
            case JSONL -> count(documentsOrNodes, "document") + " and " + count(edges, "plain edge");
            case GRAPHML -> count(documentsOrNodes, "node") + " and " + count(edges, "edge");
            case CSV -> count(edges, "edge");
        };
    }

    private static String count(long number, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", number, thing, number == 1 ? "" : "s");
    }
}
