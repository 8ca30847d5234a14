package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.documents.Gkg;
import io.groundswell.connectors.format.documents.JsonFeed;
import io.groundswell.connectors.format.documents.XmlFeed;
import io.groundswell.connectors.format.edges.EdgeListDetector;
import io.groundswell.connectors.format.edges.MatrixMarket;
import io.groundswell.connectors.format.graphs.Dot;
import io.groundswell.connectors.format.graphs.Gexf;
import io.groundswell.connectors.format.graphs.Gml;
import io.groundswell.connectors.format.graphs.GraphMl;
import io.groundswell.connectors.format.graphs.NetworkxEdges;
import io.groundswell.connectors.format.graphs.Pajek;
import io.groundswell.connectors.format.graphs.ZeekLog;
import io.groundswell.connectors.format.json.JsonFormats;
import io.groundswell.connectors.format.records.AvroContainer;
import io.groundswell.connectors.format.records.DelimitedTable;
import io.groundswell.connectors.format.records.HeadlineTable;
import io.groundswell.serdes.event.InvalidEvent;
import java.util.List;

/** The list of all formats that can be read. A new format is registered here, and nowhere else. */
public final class FileFormats {
    /** Formats are tried in this order, so a strict one goes before a lenient one. The last accepts anything. */
    static final List<FileFormat> ALL = List.of(
            AvroContainer.FORMAT,
            GraphMl.FORMAT,
            Gexf.FORMAT,
            NetworkxEdges.FORMAT,
            Gml.FORMAT,
            Dot.FORMAT,
            Pajek.FORMAT,
            ZeekLog.FORMAT,
            XmlFeed.FORMAT,
            JsonFeed.FORMAT,
            JsonFormats.VALUES,
            JsonFormats.LINES,
            Gkg.FORMAT,
            MatrixMarket.FORMAT,
            DelimitedTable.FORMAT,
            HeadlineTable.FORMAT,
            EdgeListDetector.FORMAT);

    private FileFormats() {}

    /** Whether the format's records have named fields, among which {@code --map} chooses. */
    static boolean takesMap(FileFormat format) {
        return List.of(
                        AvroContainer.FORMAT,
                        ZeekLog.FORMAT,
                        JsonFormats.VALUES,
                        JsonFormats.LINES,
                        DelimitedTable.FORMAT,
                        HeadlineTable.FORMAT)
                .contains(format);
    }

    /** The values that {@code --input-format} takes. */
    public static List<String> labels() {
        return ALL.stream().map(FileFormat::label).toList();
    }

    /** The format with this label, in any letter case. An unknown label is an {@link IllegalArgumentException}. */
    public static FileFormat named(String label) {
        return ALL.stream()
                .filter(format -> format.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        InvalidEvent.excerpt(label) + " is not one of " + String.join(", ", labels())));
    }
}
