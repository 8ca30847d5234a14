package io.groundswell.connectors.input;

import io.groundswell.connectors.format.bvgraph.BvGraph;
import io.groundswell.connectors.format.text.UnreadableContent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the files of BVGraphs by their names. A graph's files share a <em>base name</em>: its edges are in {@code
 * BASE.graph}, and {@code BASE.properties} says how to decode them. Other tools use both extensions too, so two such files
 * count as a pair only if the properties name a graph class.
 */
final class BvGraphFiles {
    private static final String GRAPH = ".graph";
    private static final String PROPERTIES = ".properties";

    /** The extensions of a graph's files: the pair, indexes, statistics, and the names of nodes. */
    private static final Pattern EXTENSION = Pattern.compile("\\.(graph|properties|offsets|obl|ef|dcf|stats|md5sums"
            + "|(in|out)degrees?|scc(sizes|distr)?|ids|urls|fcl|[ls]?map)(\\.(gz|bz2|xz|zst))?$");

    /** The Laboratory for Web Algorithmics marks a graph's transpose and its renumberings so. */
    private static final Pattern OTHER_FORM = Pattern.compile("(-hc|-nat)?(-t)?$");

    /** Real properties take a few kilobytes. */
    private static final int START_BYTES = 1 << 16;

    /** By base name. */
    private final Map<String, InputFile> properties = new HashMap<>();

    private final Set<String> names = new HashSet<>();

    /** Takes all files of one folder or archive. */
    BvGraphFiles(List<InputFile> files) {
        for (InputFile file : files) {
            names.add(file.name());
            if (file.name().endsWith(PROPERTIES) && BvGraph.namesGraphClass(load(file))) {
                properties.put(baseName(file.name()), file);
            }
        }
    }

    /**
     * The graph that a path stands for, if the path is a graph's base name or one of its files. The result is the {@code
     * .graph} file, with its dialect.
     */
    static Optional<InputFile> named(Path path) throws IOException {
        String base = Files.exists(path) ? baseName(path.toString()) : path.toString();
        if (Files.exists(path) && base.equals(path.toString())) {
            return Optional.empty();
        }
        List<InputFile> pair = new ArrayList<>();
        for (String extension : List.of(GRAPH, PROPERTIES)) {
            if (Files.isRegularFile(Path.of(base + extension))) {
                pair.add(InputFile.of(Path.of(base + extension)));
            }
        }
        BvGraphFiles files = new BvGraphFiles(pair);
        if (files.properties.isEmpty()) {
            // If the user meant a pair all the same, this tells what it lacks.
            if (files.names.contains(base + GRAPH)
                    && (!Files.exists(path) || path.toString().endsWith(PROPERTIES))) {
                refuseIfUnpaired(pair.get(0));
            }
            return Optional.empty();
        }
        return Optional.of(files.paired(pair.get(0)));
    }

    /** Refuses a binary {@code .graph} file that has no properties. A text file, such as METIS writes, passes. */
    static void refuseIfUnpaired(InputFile file) throws IOException {
        if (file.name().endsWith(GRAPH) && isBinary(file)) {
            throw new BadInput(
                    file.place(0),
                    "this looks like a BVGraph, but " + baseName(file.name()) + PROPERTIES
                            + " is missing or has no line graphclass=. Put both files into one folder");
        }
    }

    /** What the file is, if it only comes with a graph. It is empty if the file is to be read. */
    Optional<String> reasonToPassOver(InputFile file) {
        String base = baseName(file.name());
        if (!properties.containsKey(base) || base.equals(file.name())) {
            return Optional.empty();
        }
        String original = OTHER_FORM.matcher(base).replaceFirst("");
        if (!original.equals(base) && properties.containsKey(original)) {
            return Optional.of("a transposed or renumbered copy of a BVGraph");
        }
        return file.name().endsWith(GRAPH) || file.name().endsWith(PROPERTIES)
                ? Optional.empty()
                : Optional.of("indexes and other side files of a BVGraph");
    }

    /** The files, with each pair replaced by its {@code .graph} file, which then has its dialect. */
    List<InputFile> joinPairs(List<InputFile> files) {
        return files.stream()
                .filter(file -> !(file.equals(properties.get(baseName(file.name())))
                        && names.contains(baseName(file.name()) + GRAPH)))
                .map(this::paired)
                .toList();
    }

    private InputFile paired(InputFile file) {
        String base = baseName(file.name());
        InputFile described = properties.get(base);
        if (described == null || base.equals(file.name())) {
            return file;
        }
        try {
            BvGraph graph = new BvGraph(load(described));
            if (!file.name().endsWith(GRAPH)) {
                throw new UnreadableContent("it describes a BVGraph, but " + base + GRAPH + " is missing");
            }
            return file.withDialect(graph);
        } catch (UnreadableContent e) {
            throw new BadInput(described.place(0), String.valueOf(e.getMessage()));
        }
    }

    private static String baseName(String name) {
        return EXTENSION.matcher(name).replaceFirst("");
    }

    private static Properties load(InputFile file) {
        Properties loaded = new Properties();
        try (InputFile.Content content = file.open()) {
            loaded.load(new ByteArrayInputStream(content.stream().readNBytes(START_BYTES)));
        } catch (IOException e) {
            throw new BadInput(file.place(0), e);
        } catch (IllegalArgumentException malformedEscape) {
            // The lines before the fault were loaded. If a needed one is not among them, that is reported.
        }
        return loaded;
    }

    /** Whether the file has a control character that text does not have. UTF-16 has zeros, but starts with a mark. */
    private static boolean isBinary(InputFile file) throws IOException {
        try (InputFile.Content content = file.open()) {
            String start = new String(content.stream().readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
            return !start.startsWith("\u00FF\u00FE")
                    && !start.startsWith("\u00FE\u00FF")
                    && start.chars().anyMatch(c -> c < '\t');
        }
    }
}
