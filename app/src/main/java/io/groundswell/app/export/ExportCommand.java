package io.groundswell.app.export;

import static java.util.Objects.requireNonNull;

import io.groundswell.app.options.OptionValues;
import io.groundswell.dashboard.routes.DataExportRoute.Format;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a running server's export to standard output, and says on standard error how much that was. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {"  groundswell export > backup.jsonl", "  groundswell export --format graphml > graph.graphml"},
        name = "export",
        description = "Write out every document and plain edge, for ingest to read back, or the whole graph.",
        sortOptions = false)
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--url", description = "The server. Default: ${DEFAULT-VALUE}.")
    private URI url = URI.create("http://127.0.0.1:8080");

    @Option(names = "--token", description = "That server's token. Default: GROUNDSWELL_TOKEN.")
    private @Nullable String token;

    @Option(
            names = "--format",
            paramLabel = "jsonl|graphml|csv",
            description = "jsonl, the default, is the backup. graphml and csv give the graph, with labels and reach.")
    private Format format = Format.JSONL;

    @Override
    public Integer call() {
        CommandSpec command = requireNonNull(spec);
        OptionValues.checkHttp(command, "--url", url);
        PrintWriter err = command.commandLine().getErr();
        // System.out would hide a full disk or a closed pipe.
        new ExportClient(url, token == null ? System.getenv("GROUNDSWELL_TOKEN") : token)
                .copy(format, new FileOutputStream(FileDescriptor.out), err::println);
        err.flush();
        return 0;
    }
}
