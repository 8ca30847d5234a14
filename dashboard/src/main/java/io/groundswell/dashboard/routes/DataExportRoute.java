package io.groundswell.dashboard.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.dashboard.http.Download;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.http.QueryParameters;
import io.groundswell.dashboard.table.CsvTable;
import io.groundswell.dashboard.table.GraphMlWriter;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.query.export.ExportQueries;
import io.groundswell.topology.query.export.ExportedNode;
import io.groundswell.topology.settings.Settings;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** All that the pipeline holds, streamed: as events that can be read back, or as a graph for other tools. */
public final class DataExportRoute implements Routes {
    /** The header that says what an export lacks. */
    public static final String WARNING_HEADER = "Groundswell-Warning";

    /** Gephi knows the first three names. */
    private static final List<String> CSV_COLUMNS = List.of(
            "Source",
            "Target",
            "Type",
            "SourceLabel",
            "SourceType",
            "SourceReach",
            "TargetLabel",
            "TargetType",
            "TargetReach");

    /** The forms of the export. */
    public enum Format {
        JSONL("application/x-ndjson"),
        GRAPHML("application/graphml+xml"),
        CSV("text/csv");

        private final String mediaType;

        Format(String mediaType) {
            this.mediaType = mediaType;
        }

        public String mediaType() {
            return mediaType;
        }
    }

    private final ExportQueries export;
    private final Settings settings;

    public DataExportRoute(ExportQueries export, Settings settings) {
        this.export = export;
        this.settings = settings;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/export/data", this::export);
    }

    private void export(Context context) throws IOException {
        Format format = new QueryParameters(context).choice("format", Format.JSONL);
        if (format == Format.JSONL && !settings.analyses().storesGraph()) {
            context.header(
                    WARNING_HEADER,
                    "This export has the documents but no plain edges. The pipeline stores no edges, because it runs with"
                            + " --assume-simple and without the analysis reach. Keep the files that they came from.");
        }
        new Download(context, format.mediaType + "; charset=utf-8", "groundswell." + Json.word(format)).send(out -> {
            switch (format) {
                case JSONL ->
                    export.events(event ->
                            ExportRoute.writeLine(EventJson.write(event).getBytes(UTF_8), out));
                case GRAPHML -> writeGraphMl(out);
                case CSV -> writeCsv(out);
            }
        });
    }

    private void writeGraphMl(OutputStream out) {
        GraphMlWriter graph = new GraphMlWriter(
                new BufferedWriter(new OutputStreamWriter(out, UTF_8)),
                settings.graph().undirected());
        export.graph(graph::node, graph::edge);
        graph.finish();
    }

    private void writeCsv(OutputStream out) throws IOException {
        CsvTable table = new CsvTable(new OutputStreamWriter(out, UTF_8), CSV_COLUMNS);
        String type = settings.graph().undirected() ? "Undirected" : "Directed";
        export.edges((source, target) -> {
            List<Object> cells = new ArrayList<>(List.of(source.id(), target.id(), type));
            for (ExportedNode end : List.of(source, target)) {
                Collections.addAll(cells, end.label(), end.type(), Objects.toString(end.reach(), ""));
            }
            table.row(cells);
        });
        table.flush();
    }
}
