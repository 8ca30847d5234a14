package io.groundswell.dashboard.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.dashboard.http.Download;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.dashboard.table.CsvTable;
import io.groundswell.dashboard.table.NodeColumns;
import io.groundswell.topology.query.Queries;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;

/** Every node, streamed, so that memory does not grow with the graph. */
public final class ExportRoute implements Routes {
    private enum FileType {
        JSONL,
        JSON,
        CSV
    }

    private final Queries queries;
    private final int hops;

    public ExportRoute(Queries queries, int hops) {
        this.queries = queries;
        this.hops = hops;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/export", this::export);
    }

    private void export(Context context) throws IOException {
        boolean csv = new QueryParameters(context).choice("format", FileType.JSONL) == FileType.CSV;
        var download = csv
                ? new Download(context, "text/csv; charset=utf-8", "nodes.csv")
                : new Download(context, "application/x-ndjson", "nodes.jsonl");
        download.send(out -> {
            if (csv) {
                writeCsv(out);
            } else {
                queries.nodes().export(node -> writeLine(Json.bytes(node), out));
            }
        });
    }

    static void writeLine(byte[] json, OutputStream out) {
        try {
            out.write(json);
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeCsv(OutputStream out) throws IOException {
        var table = new CsvTable(new OutputStreamWriter(out, UTF_8), NodeColumns.names(hops));
        queries.nodes().export(node -> table.row(NodeColumns.cells(node)));
        table.flush();
    }
}
