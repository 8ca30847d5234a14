package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.connectors.format.workbook.TableRoles;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which files of a folder or an archive come with the data, but hold no events themselves. */
final class SideFiles {
    /** Why a file is passed over, and the names that show it. A name such as citations.csv must not match. */
    private record Rule(String reason, Pattern names) {
        Rule(String reason, String names) {
            this(reason, Pattern.compile(names, Pattern.CASE_INSENSITIVE));
        }
    }

    private static final List<Rule> RULES = List.of(
            new Rule(
                    "documentation",
                    "read[-_ ]?me([-_. ].*)?|.*[-_. ]read_?me(\\.\\w+)?|.*\\.(md|rst|cff|bib|pdf|docx?|rtf|png|jpe?g)"
                            + "|(licen[cs]e|copying|copyright|changelog|datasheet)(\\.(txt|html?))?"
                            + "|(?-i:LICEN[CS]E[-_.].*|(CITATION|NOTICE|AUTHORS|CHANGES|MANIFEST)(\\.txt)?)"),
            new Rule("checksums", "(md5|sha\\d*|check)sums?(\\.txt)?|.*\\.(md5|sha\\d*|crc|sig)(sum)?(\\.txt)?"),
            new Rule(
                    "metadata",
                    "_SUCCESS|_(common_)?metadata|_(started|committed)_\\w+|~\\$.*|Thumbs\\.db|desktop\\.ini"
                            + "|(datapackage|dataset_infos?|dataset-metadata)\\.json"));

    private static final Pattern KONECT_METADATA = Pattern.compile("(meta|ent)\\..+");
    private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.(?!\\.?/)|__MACOSX)");
    private static final Pattern EVENTS = Pattern.compile("\\.(jsonl|ndjson|avro)\\b");
    private static final int HEADER_BYTES = 1 << 12;

    private final List<InputFile> files;
    private final boolean konect;
    private @Nullable Boolean holdsEdgeTable;

    /** Takes all files of one folder or archive. */
    SideFiles(List<InputFile> files) {
        this.files = files;
        this.konect = files.stream().anyMatch(file -> fileName(file).startsWith("out."));
    }

    /** Whether a path in an archive is that of a hidden file, or lies in a hidden folder. */
    static boolean isHidden(String path) {
        return HIDDEN.matcher(path).find();
    }

    /** What the file is, such as "documentation". It is empty if the file is to be read. */
    Optional<String> reasonToPassOver(InputFile file) {
        String name = fileName(file);
        if (konect && KONECT_METADATA.matcher(name).matches()) {
            return Optional.of("metadata");
        }
        return RULES.stream()
                .filter(rule -> rule.names().matcher(name).matches())
                .map(Rule::reason)
                .findFirst()
                .or(() -> isNodeTable(file) ? Optional.of("data on nodes, beside a table of edges") : Optional.empty());
    }

    private boolean isNodeTable(InputFile file) {
        if (files.size() < 2 || EVENTS.matcher(fileName(file)).find() || isEdgeTable(file)) {
            return false;
        }
        if (holdsEdgeTable == null) {
            holdsEdgeTable = files.stream().anyMatch(SideFiles::isEdgeTable);
        }
        return holdsEdgeTable && TableRoles.holdsNodes(fileName(file), firstRow(file));
    }

    private static boolean isEdgeTable(InputFile file) {
        return TableRoles.holdsEdges(fileName(file), firstRow(file));
    }

    private static List<String> firstRow(InputFile file) {
        try (InputFile.Content content = file.open()) {
            String start = new String(content.stream().readNBytes(HEADER_BYTES), UTF_8);
            String line = start.lines().findFirst().orElse("");
            return List.of(line.replaceAll("[\"#\\uFEFF]", "").strip().split(" *[,;\t] *", -1));
        } catch (IOException e) {
            // If the file is read, the fault is reported then.
            return List.of();
        }
    }

    private static String fileName(InputFile file) {
        String path = file.name();
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
