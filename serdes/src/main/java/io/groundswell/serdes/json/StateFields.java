package io.groundswell.serdes.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.InvalidEvent;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JSON form of a {@link DocumentState}. What is empty, false or 0 is left out. Hashes are written as 16 hexadecimal
 * digits, because many JSON tools round a 64-bit number.
 */
final class StateFields {
    private static final HexFormat HEX = HexFormat.of();
    private static final Pattern HASH = Pattern.compile("\\p{XDigit}{16}");

    private StateFields() {}

    static @Nullable DocumentState read(JsonNode state) {
        if (EventFields.isAbsent(state)) {
            return null;
        }
        if (!state.isObject()) {
            throw EventFields.wrongType(DocumentState.FIELD, "an object", state);
        }
        try {
            return new DocumentState(
                    EventFields.list(state, "terms", StateFields::term),
                    hash("titleSignature", state.path("titleSignature")),
                    hash("textSignature", state.path("textSignature")),
                    EventFields.list(state, "hiddenEdges", item -> hash("hiddenEdges", item)));
        } catch (InvalidEvent e) {
            throw e.at(DocumentState.FIELD);
        }
    }

    static void write(DocumentState state, ObjectNode object) {
        for (DocumentState.StoredTerm term : state.terms()) {
            ObjectNode item = object.withArrayProperty("terms").addObject().put("key", term.key());
            if (!term.label().equals(term.key())) {
                item.put("label", term.label());
            }
            if (term.inTitle()) {
                item.put("inTitle", true);
            }
            if (term.cased()) {
                item.put("cased", true);
            }
        }
        if (state.titleSignature() != 0) {
            object.put("titleSignature", HEX.toHexDigits(state.titleSignature()));
        }
        if (state.textSignature() != 0) {
            object.put("textSignature", HEX.toHexDigits(state.textSignature()));
        }
        for (long edge : state.hiddenEdges()) {
            object.withArrayProperty("hiddenEdges").add(HEX.toHexDigits(edge));
        }
    }

    private static DocumentState.StoredTerm term(JsonNode item) {
        String key = EventFields.required("terms: key", item.path("key"));
        String label = EventFields.optional(item, "label");
        return new DocumentState.StoredTerm(
                key, label == null ? key : label, flag(item, "inTitle"), flag(item, "cased"));
    }

    private static boolean flag(JsonNode term, String field) {
        JsonNode value = term.path(field);
        if (!EventFields.isAbsent(value) && !value.isBoolean()) {
            throw EventFields.wrongType("terms: " + field, "true or false", value);
        }
        return value.booleanValue();
    }

    /** A whole number is taken too. That is how a hash arrives from an Avro file. */
    private static long hash(String field, JsonNode value) {
        if (EventFields.isAbsent(value)) {
            return 0;
        }
        if (value.isIntegralNumber() && value.canConvertToLong()) {
            return value.longValue();
        }
        if (!value.isTextual() || !HASH.matcher(value.asText()).matches()) {
            throw EventFields.wrongType(field, "16 hexadecimal digits", value);
        }
        return HexFormat.fromHexDigitsToLong(value.asText());
    }
}
