package io.groundswell.serdes.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a document's text from a JSON value of any type. The type of a text never makes an event invalid. */
public final class TextValue {
    /** Where publishing systems put the text of an object, such as WordPress's {@code "content": {"rendered": …}}. */
    private static final List<String> KEYS = List.of("text", "rendered", "value", "html");

    private TextValue() {}

    /** The text, or null if the value holds none. The items of an array are paragraphs. */
    public static @Nullable String of(JsonNode value) {
        if (value.isTextual() || value.isNumber()) {
            return value.asText();
        }
        return ofParts(
                value.isArray()
                        ? value.valueStream()
                        : KEYS.stream().filter(value::hasNonNull).limit(1).map(value::path));
    }

    /** The texts of the values as paragraphs, or null if none holds any. */
    public static @Nullable String ofParts(Stream<JsonNode> values) {
        String text = values.map(TextValue::of).filter(Objects::nonNull).collect(Collectors.joining("\n\n"));
        return text.isEmpty() ? null : text;
    }
}
