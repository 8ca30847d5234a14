package io.groundswell.serdes.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.records.RecordReader;
import io.groundswell.serdes.registry.Compatibility;
import io.groundswell.serdes.registry.SchemaStore;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Producers, servers and registries that know only the first release's schema go on working. Never edit its copy. */
class ReleasedDocumentSchemaTest {
    private static final String SUBJECT = "g.documents-value";
    private static final Document WITH_TEXT = document("Prices rose");

    private final SchemaStore registry = new SchemaStore(change -> {});
    private final EventEncoder encoder = new EventEncoder(registry, "g");
    private final Schema released;

    ReleasedDocumentSchemaTest() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/released/document.avsc")) {
            released = new Schema.Parser().parse(file);
        }
    }

    @Test
    void aDocumentWithoutATextIsWrittenInTheReleasedSchema() {
        int id = registry.register(SUBJECT, released);
        assertThat(Schemas.DOCUMENT_WITHOUT_TEXT).hasToString(released.toString());
        assertThat(Framing.schemaId(encoder.encode(document(null)))).isEqualTo(id);
    }

    @ParameterizedTest
    @EnumSource
    void eitherSchemaMayFollowTheOther(Compatibility rule) {
        assertThat(rule.objections(Schemas.DOCUMENT, List.of(released))).isEmpty();
        assertThat(rule.objections(released, List.of(Schemas.DOCUMENT))).isEmpty();
    }

    @Test
    void theSchemaWithTheTextIsRegisteredLastUnderTheSameSubject() {
        int withText = Framing.schemaId(encoder.encode(WITH_TEXT));
        assertThat(Framing.schemaId(encoder.encode(document(null)))).isLessThan(withText);
        assertThat(registry.subjects()).containsExactly(SUBJECT);
    }

    @Test
    void recordsOfBothSchemasTakeTheFastPathWhichMapsNothing() {
        EventDecoder decoder = new EventDecoder(registry, new RecordReader(List.of(FieldPath.parse("id=title")), true));
        GenericRecord old = new GenericRecordBuilder(released)
                .set("id", "d")
                .set("title", "Gas")
                .build();
        byte[] value = new Framing(registry, "g.documents", released)
                .frame(out -> new GenericDatumWriter<>(released).write(old, out));
        assertThat(decoder.decode(Kind.DOCUMENT, null, value, null, null).events())
                .containsExactly(document(null));
        assertThat(decoder.decode(Kind.DOCUMENT, null, encoder.encode(WITH_TEXT), null, null)
                        .events())
                .containsExactly(WITH_TEXT);
    }

    @Test
    void aReaderWithTheReleasedSchemaReadsADocumentThatHasAText() throws IOException {
        byte[] value = encoder.encode(WITH_TEXT);
        GenericRecord read = new GenericDatumReader<GenericRecord>(Schemas.DOCUMENT, released)
                .read(
                        null,
                        DecoderFactory.get().binaryDecoder(value, Framing.PREFIX, value.length - Framing.PREFIX, null));
        assertThat(read.get("title")).hasToString("Gas");
    }

    private static Document document(String text) {
        return new Document("d", Op.INSERT, null, "Gas", null, null, null, List.of(), List.of(), List.of(), text);
    }
}
