package io.groundswell.serdes.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.serdes.event.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names and types of an event's fields. A null is an absent field, and unknown fields are ignored. */
final class EventFields {
    private static final List<String> OF_DOCUMENTS =
            List.of("id", "title", "url", "location", "authors", "concepts", "entities");

    private EventFields() {}

    static Event read(JsonNode object, @Nullable Kind kind) {
        if (!object.isObject()) {
            throw wrongType("event", "an object", object);
        }
        return (kind == null ? kindOf(object) : kind) == Kind.EDGE ? edge(object) : document(object);
    }

    static ObjectNode write(Event event) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        if (event instanceof Edge edge) {
            object.put("source", edge.source()).put("target", edge.target()).put("op", word(edge.op()));
            put(object, "time", edge.time());
            return edge.weight() == null ? object : object.put("weight", edge.weight());
        }
        Document document = (Document) event;
        object.put("id", document.id());
        put(object, "op", document.op() == Op.DELETE ? word(Op.DELETE) : null);
        put(object, "time", document.time());
        put(object, "title", document.title());
        put(object, "url", document.url());
        put(object, "location", document.location());
        put(object, "source", document.source());
        document.authors().forEach(author -> object.withArrayProperty("authors").add(author));
        document.concepts()
                .forEach(concept -> object.withArrayProperty("concepts").add(concept));
        for (Entity entity : document.entities()) {
            ArrayNode entities = object.withArrayProperty("entities");
            Sentiment sentiment = entity.sentiment();
            if (sentiment == null) {
                entities.add(entity.name());
            } else {
                entities.addObject().put("name", entity.name()).put("sentiment", word(sentiment));
            }
        }
        put(object, "text", document.text());
        DocumentState state = document.state();
        if (state != null) {
            StateFields.write(state, object.putObject(DocumentState.FIELD));
        }
        return object;
    }

    /**
     * Tells an edge from a document. A source or an id does not settle it: both kinds have a source, and exported edges
     * often have an id. Only an edge has a target.
     */
    private static Kind kindOf(JsonNode object) {
        if (object.hasNonNull("target")) {
            return Kind.EDGE;
        }
        if (OF_DOCUMENTS.stream().anyMatch(object::hasNonNull)) {
            return Kind.DOCUMENT;
        }
        if (object.hasNonNull("source")) {
            return Kind.EDGE;
        }
        throw new InvalidEvent("a document needs an id, and an edge a source and a target");
    }

    private static Edge edge(JsonNode object) {
        JsonNode weight = object.path("weight");
        if (!isAbsent(weight) && !weight.isNumber()) {
            throw wrongType("weight", "a number", weight);
        }
        return new Edge(
                required("source", object.path("source")),
                required("target", object.path("target")),
                op(object),
                time(object),
                isAbsent(weight) ? null : weight.doubleValue());
    }

    private static Document document(JsonNode object) {
        return new Document(
                required("id", object.path("id")),
                op(object),
                time(object),
                optional(object, "title"),
                optional(object, "url"),
                optional(object, "location"),
                optional(object, "source"),
                list(object, "authors", item -> required("authors", item)),
                list(object, "concepts", item -> required("concepts", item)),
                list(object, "entities", EventFields::entity),
                TextValue.of(object.path("text")),
                StateFields.read(object.path(DocumentState.FIELD)));
    }

    private static Entity entity(JsonNode item) {
        if (!item.isObject()) {
            return new Entity(required("entities", item), null);
        }
        return new Entity(
                required("entities: name", item.path("name")),
                choice("entities: sentiment", item.path("sentiment"), Sentiment.values()));
    }

    private static Op op(JsonNode object) {
        return Objects.requireNonNullElse(choice("op", object.path("op"), Op.values()), Op.INSERT);
    }

    private static <E extends Enum<E>> @Nullable E choice(String field, JsonNode value, E[] choices) {
        if (isAbsent(value)) {
            return null;
        }
        String given = required(field, value);
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(given)) {
                return choice;
            }
        }
        throw new InvalidEvent(field + ": " + InvalidEvent.excerpt(given) + " is not one of "
                + Arrays.stream(choices).map(EventFields::word).collect(Collectors.joining(", ")));
    }

    private static @Nullable Instant time(JsonNode object) {
        JsonNode time = object.path("time");
        if (isAbsent(time)) {
            return null;
        }
        if (time.isInt() || time.isLong()) {
            return Times.ofUnix(time.longValue());
        }
        if (time.isTextual() || time.isNumber()) {
            return Times.parse(time.asText());
        }
        throw wrongType("time", "ISO 8601 text or a Unix time", time);
    }

    static <T> List<T> list(JsonNode object, String field, Function<JsonNode, T> reader) {
        JsonNode array = object.path(field);
        if (!isAbsent(array) && !array.isArray()) {
            throw wrongType(field, "an array", array);
        }
        List<T> items = new ArrayList<>(array.size());
        for (JsonNode item : array) {
            if (!item.isNull()) {
                items.add(reader.apply(item));
            }
        }
        return items;
    }

    static @Nullable String optional(JsonNode object, String field) {
        return object.hasNonNull(field) ? required(field, object.path(field)) : null;
    }

    static String required(String field, JsonNode value) {
        if (isAbsent(value)) {
            throw new InvalidEvent(field + ": is missing");
        }
        if (!value.isTextual() && !value.isNumber()) {
            throw wrongType(field, "text", value);
        }
        return value.asText();
    }

    static boolean isAbsent(JsonNode value) {
        return value.isMissingNode() || value.isNull();
    }

    static InvalidEvent wrongType(String field, String expected, JsonNode found) {
        return new InvalidEvent(field + ": expected " + expected + ", found " + word(found.getNodeType()));
    }

    private static void put(ObjectNode object, String field, @Nullable Object value) {
        if (value != null) {
            object.put(field, value.toString());
        }
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
