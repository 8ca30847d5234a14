package io.groundswell.connectors.format.profile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.groundswell.connectors.format.cells.ListCell;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.Placeholders;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits the cells of one column into their tags, authors or nodes. How it does so is learnt from the first cells. */
public final class TagSplitter {
    private static final Pattern HASHTAGS = Pattern.compile("#[^\\s#,;|]++(?:\\s*+#[^\\s#,;|]++)++");
    private static final Pattern HASHTAG_START = Pattern.compile("\\s*+#");

    /** Scopus and PubMed write authors as "Lee A., Day B.C.". Other commas may be inside a name, as in "Lee, Ann". */
    private static final Pattern NAME_AND_INITIALS = Pattern.compile(".{2,60} (?:\\p{Lu}\\.?-?){1,4}");

    private static final Pattern ADDRESS = Pattern.compile("[^@]++@[^@]++");
    private static final List<String> MARKS = List.of("|", ";", ",");

    /** A mark that is in so many times fewer cells than the comma may be a stray one. */
    private static final int RARE = 20;

    /** What is done with a cell that is no written list and has no separator that the first cells showed. */
    private enum Otherwise {
        /** It is one item. */
        KEEP,
        /** It is split at bars and semicolons. If it seems to list known tags in another way, it is refused. */
        TAGS,
        /** It is split at bars and semicolons, and at commas between names with initials. */
        PEOPLE,
        /** It is split if it is a list of e-mail addresses. */
        ADDRESSES
    }

    private final String column;
    private final String separator;
    private final Otherwise otherwise;
    private final boolean lists;
    private final boolean hashtags;
    private final String placeholder;
    private final Set<String> known = new HashSet<>();

    private TagSplitter(String column, List<String> cells, String separator, Otherwise otherwise) {
        this.column = column;
        this.separator = separator;
        this.otherwise = otherwise;
        this.lists = cells.stream().anyMatch(TagSplitter::isList)
                || (otherwise == Otherwise.TAGS
                        && Majority.passes(cells, cell -> cell.startsWith("<") && cell.endsWith(">")));
        this.hashtags = cells.stream().anyMatch(HASHTAGS.asMatchPredicate());
        this.placeholder =
                cells.stream().filter(Placeholders::contains).findFirst().orElse("");
        cells.forEach(cell -> known.addAll(parts(cell, separator)));
    }

    /**
     * For concepts or entities in a table. Names can hold commas, so a comma is chosen only if most cells have one.
     *
     * @param othersHaveMarks whether another column of tags has bars or semicolons, which makes a comma less likely
     * @throws UnreadableContent if the commas could be inside the tags or between them
     */
    public static TagSplitter ofTags(
            String column, List<String> cells, boolean othersHaveMarks, @Nullable String given) {
        if (given != null) {
            return new TagSplitter(column, cells, given, Otherwise.KEEP);
        }
        List<String> plain = plain(cells);
        String mark = barOrSemicolon(plain);
        long commas = count(plain, ",");
        boolean mostly = 2 * commas > plain.size();
        // R writes a list of one tag as that tag alone.
        boolean amongLists = cells.stream().anyMatch(cell -> cell.startsWith("c(\""));
        if (commas == 0
                || amongLists
                || (mark.isEmpty() ? othersHaveMarks && !mostly : !mostly || RARE * count(plain, mark) > commas)) {
            return new TagSplitter(column, cells, mark, Otherwise.TAGS);
        }
        if (mostly && mark.isEmpty() && (!othersHaveMarks || standsBetweenTags(plain, ","))) {
            return new TagSplitter(column, cells, ",", Otherwise.TAGS);
        }
        throw new UnreadableContent(doubt(
                column,
                plain.stream().filter(cell -> cell.contains(",")).findFirst().orElseThrow(),
                ","));
    }

    /** For texts in JSON or Avro. These formats have lists, so a text is one tag unless the first ones show otherwise. */
    public static TagSplitter ofTexts(String column, List<String> texts, @Nullable String given) {
        List<String> plain = plain(texts);
        String shown = MARKS.stream()
                .filter(mark -> standsBetweenTags(plain, mark)
                        || (!mark.equals(",") && 2 * count(plain, mark) >= Math.max(1, plain.size())))
                .findFirst()
                .orElse("");
        return new TagSplitter(column, texts, given == null ? shown : given, Otherwise.KEEP);
    }

    /** For authors in a table. */
    public static TagSplitter ofPeople(String column, List<String> cells, @Nullable String given) {
        return new TagSplitter(
                column,
                cells,
                given == null ? barOrSemicolon(plain(cells)) : given,
                given == null ? Otherwise.PEOPLE : Otherwise.KEEP);
    }

    /** For one end of edges. A mark separates nodes only if one of the parts is also a node by itself. */
    public static TagSplitter ofEnd(String column, List<String> cells, List<String> otherEnd, @Nullable String given) {
        Set<String> nodes = new HashSet<>(cells);
        nodes.addAll(otherEnd);
        String mark = barOrSemicolon(plain(cells));
        boolean between = !mark.isEmpty()
                && count(otherEnd, mark) == 0
                && cells.stream()
                        .filter(cell -> cell.contains(mark))
                        .flatMap(cell -> parts(cell, mark).stream())
                        .anyMatch(nodes::contains);
        // With brackets at both ends, the nodes are such things as coordinates.
        boolean bracketedNodes = otherEnd.stream().anyMatch(TagSplitter::isList);
        return new TagSplitter(
                column,
                cells,
                given != null ? given : between ? mark : "",
                bracketedNodes ? Otherwise.KEEP : Otherwise.ADDRESSES);
    }

    /** Whether any of the cells has a bar or a semicolon outside a written list. */
    public static boolean haveMarks(List<String> cells) {
        return !barOrSemicolon(plain(cells)).isEmpty();
    }

    /** The tags or authors in a cell. */
    public Stream<JsonNode> split(String cell) {
        if (Placeholders.contains(cell)) {
            return Stream.empty();
        }
        Optional<ListCell> list = ListCell.of(cell).filter(found -> lists || found.certain());
        if (list.isPresent()) {
            return list.get().items().stream();
        }
        if (HASHTAGS.matcher(cell).matches() || (hashtags && cell.startsWith("#") && separator.isEmpty())) {
            // If the first cells had one hashtag each, they kept their signs, and the later ones must match them.
            return HASHTAG_START.splitAsStream(cell).skip(1).map(tag -> TextNode.valueOf(hashtags ? tag : "#" + tag));
        }
        return parts(cell).stream().map(TextNode::valueOf);
    }

    /** The nodes in a cell. Unlike a tag, a node may be called NA or #a#b. */
    public Stream<JsonNode> splitNodes(String cell) {
        return ListCell.of(cell)
                .filter(list -> otherwise == Otherwise.ADDRESSES && (lists || list.certain()))
                .map(list -> list.items().stream())
                .orElseGet(() -> parts(cell).stream().map(TextNode::valueOf));
    }

    /** Whether any of the cells is a list of nodes. */
    public boolean splitsAny(List<String> cells) {
        return cells.stream().anyMatch(cell -> !splitNodes(cell).toList().equals(List.of(TextNode.valueOf(cell))));
    }

    /** How the column is split, for the user to check. It is empty if there is nothing to say. */
    public String description() {
        String name = ", " + InvalidEvent.printable(column, 40);
        String how = !separator.isEmpty()
                ? name + " separated by " + InvalidEvent.excerpt(separator)
                : lists ? name + " as lists" : hashtags ? name + " as hashtags" : "";
        return placeholder.isEmpty() ? how : how + ", " + placeholder + " in " + name.substring(2) + " as empty";
    }

    private List<String> parts(String cell) {
        List<String> parts = parts(cell, separator);
        if (separator.isEmpty() && (otherwise == Otherwise.TAGS || otherwise == Otherwise.PEOPLE)) {
            parts = parts(cell.replace('|', ';'), ";");
        }
        return switch (otherwise) {
            case KEEP -> parts;
            case TAGS -> {
                parts.forEach(this::refuseHiddenList);
                yield parts;
            }
            case PEOPLE -> parts.size() == 1 ? splitIfAll(parts.get(0), NAME_AND_INITIALS) : parts;
            case ADDRESSES ->
                parts.size() == 1 && cell.indexOf('@') != cell.lastIndexOf('@') ? splitIfAll(cell, ADDRESS) : parts;
        };
    }

    private static List<String> splitIfAll(String cell, Pattern item) {
        List<String> parts = parts(cell.replace(';', ','), ",");
        return parts.stream().allMatch(item.asMatchPredicate()) ? parts : List.of(cell);
    }

    /** Refuses a new tag that is made of tags from the first cells, with a separator that those cells did not have. */
    private void refuseHiddenList(String tag) {
        for (String mark : MARKS) {
            if (tag.contains(mark) && !known.contains(tag)) {
                List<String> parts = parts(tag, mark);
                if (parts.size() > 1
                        && (separator.isEmpty()
                                ? parts.stream().anyMatch(known::contains)
                                : known.containsAll(parts))) {
                    throw new InvalidEvent(doubt(column, tag, mark));
                }
            }
        }
    }

    private static String doubt(String column, String cell, String mark) {
        String option = "--tag-separator '" + InvalidEvent.printable(column, 60) + "=";
        return InvalidEvent.excerpt(cell) + " could be one tag or several: give " + option + mark + "' to split it, or "
                + option + "' not to";
    }

    /** Whether some part is first in one cell and later in another. The "France" of "Lyon, France" never is. */
    private static boolean standsBetweenTags(List<String> cells, String mark) {
        List<List<String>> split = cells.stream()
                .map(cell -> parts(cell, mark))
                .filter(parts -> !parts.isEmpty())
                .toList();
        Set<String> firsts = split.stream().map(parts -> parts.get(0)).collect(Collectors.toSet());
        return split.stream().flatMap(parts -> parts.stream().skip(1)).anyMatch(firsts::contains);
    }

    private static boolean isList(String cell) {
        return ListCell.of(cell).filter(ListCell::certain).isPresent();
    }

    private static List<String> plain(List<String> cells) {
        return cells.stream()
                .filter(cell -> !Placeholders.contains(cell) && !isList(cell))
                .toList();
    }

    /** The one that more cells have, or the empty text if none has either. */
    private static String barOrSemicolon(List<String> cells) {
        long bars = count(cells, "|");
        return count(cells, ";") > bars ? ";" : bars > 0 ? "|" : "";
    }

    private static long count(List<String> cells, String mark) {
        return cells.stream().filter(cell -> cell.contains(mark)).count();
    }

    private static List<String> parts(String cell, String mark) {
        return mark.isEmpty() || !cell.contains(mark)
                ? List.of(cell)
                : Stream.of(cell.split(Pattern.quote(mark), -1))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty())
                        .toList();
    }
}
