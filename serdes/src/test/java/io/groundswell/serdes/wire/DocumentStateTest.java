package io.groundswell.serdes.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.records.RecordReader;
import io.groundswell.serdes.registry.Compatibility;
import io.groundswell.serdes.registry.SchemaStore;
import java.io.IOException;
import java.util.List;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DocumentStateTest {
    private static final Document PLAIN =
            new Document("d", Op.INSERT, null, "Gas", null, null, null, List.of(), List.of(), List.of());
    private static final Document EXPORTED = PLAIN.withoutText(new DocumentState(
            List.of(
                    new DocumentState.StoredTerm("ga", "Gas", true, false),
                    new DocumentState.StoredTerm("x", "x", false, true)),
            -1,
            42,
            List.of(Long.MIN_VALUE)));

    private final SchemaStore registry = new SchemaStore(change -> {});
    private final EventDecoder decoder = new EventDecoder(registry, new RecordReader(List.of(), true));

    @Test
    void theJsonFormIsFixed() {
        assertThat(EventJson.write(EXPORTED)).isEqualTo("""
                {"id":"d","title":"Gas","groundswellState":{"terms":[{"key":"ga","label":"Gas","inTitle":true},\
                {"key":"x","cased":true}],"titleSignature":"ffffffffffffffff","textSignature":"000000000000002a",\
                "hiddenEdges":["8000000000000000"]}}""");
    }

    @Test
    void aStateSurvivesAvroAndJsonEvenIfItIsEmpty() {
        for (Document document : List.of(EXPORTED, PLAIN.withoutText(new DocumentState(List.of(), 0, 0, List.of())))) {
            assertThat(decode(new EventEncoder(registry, "g").encode(document))).isEqualTo(document);
            assertThat(decode(EventJson.write(document).getBytes(UTF_8))).isEqualTo(document);
        }
        assertThat(registry.subjects()).containsExactly("g.documents-value");
    }

    @Test
    void theBytesAreThoseOfTheSchemaFile() throws IOException {
        byte[] value = new EventEncoder(registry, "g").encode(EXPORTED);
        GenericRecord read = new GenericDatumReader<GenericRecord>(Schemas.DOCUMENT_WITH_STATE)
                .read(
                        null,
                        DecoderFactory.get().binaryDecoder(value, Framing.PREFIX, value.length - Framing.PREFIX, null));

        assertThat(decode(read.toString().getBytes(UTF_8))).isEqualTo(EXPORTED);
    }

    @ParameterizedTest
    @EnumSource
    void theSchemaMayComeBeforeOrAfterTheOneWithoutAState(Compatibility rule) {
        assertThat(rule.objections(Schemas.DOCUMENT_WITH_STATE, List.of(Schemas.DOCUMENT)))
                .isEmpty();
        assertThat(rule.objections(Schemas.DOCUMENT, List.of(Schemas.DOCUMENT_WITH_STATE)))
                .isEmpty();
    }

    @Test
    void aUsersOwnTermsAndStateAreStillIgnored() {
        assertThat(decode("{\"id\":\"d\",\"title\":\"Gas\",\"terms\":[\"a\"],\"state\":\"Ohio\"}".getBytes(UTF_8)))
                .isEqualTo(PLAIN);
    }

    @Test
    void aBadStateIsRefusedByName() {
        for (String state : List.of(
                "1",
                "{'terms':['a']}",
                "{'terms':[{'key':' '}]}",
                "{'terms':[{'key':'a','cased':1}]}",
                "{'terms':[{'key':'" + "a".repeat(Limits.TERM_LENGTH + 1) + "'}]}",
                "{'terms':[" + "{'key':'a'},".repeat(Limits.TERMS) + "{'key':'a'}]}",
                "{'hiddenEdges':[" + "1,".repeat(Limits.HIDDEN_EDGES) + "1]}",
                "{'textSignature':'2a'}")) {
            byte[] json = ("{'id':'d','groundswellState':" + state + "}")
                    .replace('\'', '"')
                    .getBytes(UTF_8);
            assertThatThrownBy(() -> decode(json))
                    .isInstanceOf(InvalidEvent.class)
                    .hasMessageStartingWith("groundswellState: ");
        }
    }

    private Event decode(byte[] value) {
        return decoder.decode(Kind.DOCUMENT, null, value, null, null).events().get(0);
    }
}
