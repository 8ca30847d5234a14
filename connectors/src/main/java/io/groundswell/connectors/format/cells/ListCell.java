package io.groundswell.connectors.format.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.groundswell.serdes.mapping.Placeholders;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list that a program wrote into one cell.
 *
 * <pre>
 * ["a", "b"]   ['a', 'b']   ('a', 'b')   {'a', 'b'}    JSON and Python
 * ['a' 'b']    array(['a', 'b'], dtype=object)         NumPy
 * {a,"b c"}    [a, b]       c("a", "b")                PostgreSQL, Spark and R
 * &lt;a&gt;&lt;b&gt;                                               Stack Exchange
 * </pre>
 *
 * @param certain false for a cell such as {@code [1]} or {@code <draft>}, which could as well be one name
 */
public record ListCell(List<JsonNode> items, boolean certain) {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final Pattern BRACKETS = Pattern.compile(
            "(?s)array\\(\\[(.*)](?:,\\s*dtype=[^()]{1,20})?\\)|\\[(.*)]|\\{(.*)}|(?:c|list)?\\((['\"].*)\\)|character\\(0\\)");
    private static final Pattern ANGLES = Pattern.compile("(?:<[^<>]++>)++");

    /** An item in single quotes, in double quotes or bare, and the comma after it. */
    private static final Pattern ITEM = Pattern.compile(
            "(?s)\\G\\s*+(?:u?'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^,\"\\[\\]{}]++)(?=,|\\z))\\s*+,?");

    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|(.))");
    private static final Pattern PYTHON_CONSTANT = Pattern.compile("(?<=['\"]: )(?:None|True|False)(?=[,}])");

    /** Empty if the cell is no list. */
    public static Optional<ListCell> of(String cell) {
        if (ANGLES.matcher(cell).matches()) {
            List<JsonNode> tags = Stream.of(cell.substring(1, cell.length() - 1).split("><", -1))
                    .<JsonNode>map(TextNode::valueOf)
                    .toList();
            return Optional.of(new ListCell(tags, tags.size() > 1));
        }
        Matcher brackets = BRACKETS.matcher(cell);
        if (!brackets.matches()) {
            return Optional.empty();
        }
        return json(cell)
                .or(() -> items(
                        Objects.requireNonNullElse(firstGroup(brackets), "").strip()));
    }

    private static Optional<ListCell> json(String cell) {
        if (!cell.startsWith("[")) {
            return Optional.empty();
        }
        try {
            JsonNode list = JSON.readTree(PYTHON_CONSTANT.matcher(cell).replaceAll("null"));
            return Optional.of(new ListCell(
                    list.valueStream().toList(),
                    list.size() != 1 || !list.path(0).isNumber()));
        } catch (JsonProcessingException notJson) {
            return Optional.empty();
        }
    }

    private static Optional<ListCell> items(String inside) {
        List<JsonNode> items = new ArrayList<>();
        boolean quoted = false;
        int count = 0;
        int end = 0;
        Matcher item = ITEM.matcher(inside);
        while (end < inside.length() && item.find()) {
            String text = Objects.requireNonNullElse(firstGroup(item), "").strip();
            boolean bare = item.group(3) != null;
            if (!bare || !Placeholders.contains(text)) {
                items.add(TextNode.valueOf(bare ? text : unescaped(text)));
            }
            quoted |= !bare;
            count++;
            end = item.end();
        }
        return end < inside.length() ? Optional.empty() : Optional.of(new ListCell(items, quoted || count != 1));
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            String code = Objects.requireNonNullElse(firstGroup(escape), "");
            return Matcher.quoteReplacement(
                    escape.group(3) == null
                            ? Character.toString(Integer.parseInt(code, 16))
                            : code.replaceAll("[nrt]", " "));
        });
    }

    private static @Nullable String firstGroup(MatchResult match) {
        for (int group = 1; group <= match.groupCount(); group++) {
            if (match.group(group) != null) {
                return match.group(group);
            }
        }
        return null;
    }
}
