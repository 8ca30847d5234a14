package io.groundswell.connectors.format.records;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.json.EventJson;
import java.io.InputStream;

/** One JSON object on each line. A bad line does not affect the others. */
public final class JsonLines implements RecordFormat {
    public static final FileFormat FORMAT = FileFormat.text(
            "jsonl", JsonLines::recognises, (start, hints, dates) -> Records.of(new JsonLines(), start, hints, dates));

    private JsonLines() {}

    private static boolean recognises(FileStart start) {
        // It is enough if half of the lines start with a brace, since no line of an edge list does.
        return start.firstLine().startsWith("{")
                || (!start.lines().isEmpty()
                        && !Majority.passes(
                                start.lines(), line -> !line.text().strip().startsWith("{")));
    }

    @Override
    public String description() {
        return "JSON lines";
    }

    @Override
    public Cursor open(InputStream content) {
        return new LineCursor(content, 0, lines -> EventJson.treeOfAnySize(lines.checkedBytes()));
    }
}
