package io.groundswell.serdes.wire;

import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.DocumentState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;

/** The Avro schemas of the public topics. */
public final class Schemas {
    /** The document's whole schema, which only the documents of an export need. */
    static final Schema DOCUMENT_WITH_STATE = load("document");

    /** The document's schema for all that has a text and does not come from an export. */
    public static final Schema DOCUMENT =
            without(DOCUMENT_WITH_STATE, DocumentState.FIELD, DOCUMENT_WITH_STATE.getDoc());

    /**
     * The document's schema of the first release. Documents that have no text are still written in it. The description
     * is the first release's too, because a registry takes a schema with another one for a new version.
     */
    static final Schema DOCUMENT_WITHOUT_TEXT =
            without(DOCUMENT, "text", "A tagged document. One sent again under its id replaces the earlier one.");

    public static final Schema EDGE = load("edge");
    public static final Schema ALERT = load("alert");
    public static final Schema DETECTION = load("detection");
    public static final Schema STORY = load("story");

    private Schemas() {}

    private static Schema without(Schema document, String lastField, String description) {
        return Schema.createRecord(
                document.getName(),
                description,
                document.getNamespace(),
                false,
                document.getFields().stream()
                        .filter(field -> !field.name().equals(lastField))
                        .map(field -> new Schema.Field(field, field.schema()))
                        .toList());
    }

    private static Schema load(String name) {
        try (InputStream file = Schemas.class.getResourceAsStream("/avro/" + name + ".avsc")) {
            return new Schema.Parser().parse(requireNonNull(file, name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
