package io.groundswell.serdes.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.RandomEvents;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.records.RecordReader;
import io.groundswell.serdes.registry.SchemaStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EventDecoderTest {
    private final SchemaStore registry = new SchemaStore(change -> {});
    private final EventEncoder encoder = new EventEncoder(registry, "g");
    private final EventDecoder decoder = new EventDecoder(registry, new RecordReader(List.of(), true));
    private final RandomEvents events = new RandomEvents(4);

    @ParameterizedTest
    @EnumSource
    void theFastPathAgreesWithAvrosLibraryAndWithTheGeneralPath(Kind kind) throws IOException {
        for (int run = 0; run < 500; run++) {
            Event event = events.next(kind);
            Schema own = schemaOf(event);
            Schema renamed = renamed(own);
            byte[] value = encoder.encode(event);
            Object generic = new GenericDatumReader<>(own)
                    .read(null, DecoderFactory.get().binaryDecoder(bare(value), null));
            assertThat(framed(own, generic)).isEqualTo(value);
            assertThat(decode(kind, value)).isEqualTo(event);
            assertThat(decode(kind, framed(renamed, out -> out.writeFixed(bare(value)))))
                    .isEqualTo(event);
        }
    }

    @ParameterizedTest
    @EnumSource
    void damagedBytesGiveAnEventOrAShortPrintableReason(Kind kind) {
        int refused = 0;
        for (int run = 0; run < 2000; run++) {
            Event event = events.next(kind);
            byte[] own = encoder.encode(event);
            byte[] foreign = framed(renamed(schemaOf(event)), out -> out.writeFixed(bare(own)));
            for (byte[] value : List.of(own, foreign, EventJson.write(event).getBytes(UTF_8))) {
                try {
                    Event decoded = decode(kind, events.damage(value));
                    assertThat(Events.checked(decoded)).isEqualTo(decoded);
                } catch (InvalidEvent e) {
                    assertThat(e.getMessage()).matches("\\P{Cc}{1,200}");
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(3000, 5999);
    }

    @Test
    void aWritersOwnRecordIsReadByItsFieldNames() throws IOException {
        byte[] value = framed("""
                {'type': 'record', 'name': 'Story', 'fields': [
                  {'name': 'extra', 'type': {'type': 'map', 'values': ['float', 'boolean', 'bytes']}},
                  {'name': 'entities', 'type': {'type': 'array', 'items': ['string', {'type': 'record', 'name': 'E',
                    'fields': [{'name': 'sentiment', 'type': 'string'}, {'name': 'name', 'type': 'string'}]}]}},
                  {'name': 'id', 'type': 'long'}]}""", """
                {'extra': {'a': {'float': 1.0}, 'b': {'boolean': true}, 'c': {'bytes': 'xy'}}, 'id': 7,
                 'entities': [{'string': 'NATO'}, {'E': {'sentiment': 'NEGATIVE', 'name': 'Acme'}}]}""");
        assertThat(EventJson.write(decode(Kind.DOCUMENT, value)))
                .isEqualTo("{\"id\":\"7\",\"entities\":[\"NATO\",{\"name\":\"Acme\",\"sentiment\":\"negative\"}]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'long'                                              | 86400
            'double'                                            | 86400.0
            'string'                                            | '1970-01-02'
            {'type': 'long', 'logicalType': 'timestamp-millis'} | 86400000
            {'type': 'long', 'logicalType': 'timestamp-micros'} | 86400000999
            {'type': 'long', 'logicalType': 'timestamp-nanos'}  | 86400000000000
            {'type': 'int', 'logicalType': 'date'}              | 1
            """)
    void aTimeMayHaveAnyOfTheUsualTypes(String type, String time) throws IOException {
        byte[] value = framed(
                "{'type':'record','name':'D','fields':[{'name':'id','type':'string'},{'name':'time','type':" + type
                        + "}]}",
                "{'id': 'd', 'time': " + time + "}");
        assertThat(decode(Kind.DOCUMENT, value).time()).isEqualTo(Instant.ofEpochSecond(86_400));
    }

    @Test
    void aHeaderNamesTheSchemaOfBareAvro() {
        Event edge = events.next(Kind.EDGE);
        byte[] value = encoder.encode(edge);
        assertThat(decoder.decode(Kind.EDGE, null, bare(value), guidHeader(value), null)
                        .events())
                .containsExactly(edge);
        assertThat(decoder.decode(Kind.EDGE, null, bare(value), Arrays.copyOf(value, 5), null)
                        .events())
                .containsExactly(edge);
        assertThatThrownBy(() -> decoder.decode(Kind.EDGE, null, value, new byte[3], null))
                .isInstanceOf(InvalidEvent.class);
    }

    @Test
    void aTombstoneDeletesTheDocumentInItsKey() throws IOException {
        Document deletion = Document.deletion("d 1", null);
        byte[] avro = framed("'string'", "'d  1'");
        for (byte[] key : List.of(" d 1".getBytes(UTF_8), avro, encoder.encode(deletion))) {
            assertThat(decoder.decode(Kind.DOCUMENT, key, null, null, null).events())
                    .containsExactly(deletion);
        }
        assertThat(decoder.decode(Kind.DOCUMENT, bare(avro), null, null, guidHeader(avro))
                        .events())
                .containsExactly(deletion);
        assertThatThrownBy(() -> decoder.decode(Kind.DOCUMENT, null, null, null, null))
                .isInstanceOf(InvalidEvent.class);
        assertThatThrownBy(() -> decoder.decode(Kind.EDGE, avro, null, null, null))
                .isInstanceOf(InvalidEvent.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'string'                                      | feffffff0f             | a length of 2147483647
            'bytes'                                       | 01                     | a length of -1
            'long'                                        | ffffffffffffffffffff01 | more than 10 bytes
            'int'                                         | 0000                   | 1 bytes follow
            ['null']                                      | 02                     | choice 1
            {'type':'fixed','name':'F','size':2000000000} | 00                     | a length of 2000000000
            {'type':'array','items':'null'}               | feffffff0f             | a block of
            {'type':'array','items':'null'}               | c09a0c00               | more values than it has bytes
            {'type':'array','items':'int'}                | 01020200               | expected an object, found array
            {'type':'record','name':'R','fields':[{'name':'r','type':'R'}]} | 00   | nesting
            """)
    void aClaimThatTheBytesCannotBackIsRefused(String schema, String hex, String reason) {
        byte[] value =
                framed(schema(schema), out -> out.writeFixed(HexFormat.of().parseHex(hex)));
        assertThatThrownBy(() -> decode(Kind.EDGE, value))
                .isInstanceOf(InvalidEvent.class)
                .hasMessageContaining(reason);
    }

    @Test
    void debeziumsAvroIsReadWithItsTypesAndItsKey() throws IOException {
        byte[] update =
                framed("""
                {'type': 'record', 'name': 'Envelope', 'fields': [
                  {'name': 'before', 'type': ['null', {'type': 'record', 'name': 'Value', 'fields': [
                    {'name': 'id', 'type': 'int'},
                    {'name': 'created_at', 'type': {'type': 'long', 'connect.name': 'io.debezium.time.MicroTimestamp'}}]}]},
                  {'name': 'after', 'type': ['null', 'Value']}, {'name': 'op', 'type': 'string'}]}""", "{'before': null, 'after': {'Value': {'id': 7, 'created_at': 5000000}}, 'op': 'u'}");
        byte[] key =
                framed("{'type': 'record', 'name': 'Key', 'fields': [{'name': 'ID', 'type': 'int'}]}", "{'ID': 7}");

        assertThat(EventJson.write(decode(Kind.DOCUMENT, update)))
                .isEqualTo("{\"id\":\"7\",\"time\":\"1970-01-01T00:00:05Z\"}");
        assertThat(decoder.decode(Kind.DOCUMENT, key, null, null, null).events())
                .containsExactly(Document.deletion("7", null));
    }

    @Test
    void connectsTypesChangeNeitherAnIdNorATitle() throws IOException {
        byte[] value = framed("""
                {'type': 'record', 'name': 'Row', 'fields': [
                  {'name': 'id', 'type': {'type': 'long', 'connect.name': 'io.debezium.time.Timestamp'}},
                  {'name': 'title', 'type': ['null', {'type': 'string', 'connect.name': 'io.debezium.data.Json'}]}]}""", "{'id': 5000, 'title': {'string': '[1]'}}");
        assertThat(EventJson.write(decode(Kind.DOCUMENT, value))).isEqualTo("{\"id\":\"5000\",\"title\":\"[1]\"}");
    }

    @Test
    void ourOwnAvroIsNotMappedAgain() {
        RecordReader swapping =
                new RecordReader(List.of(FieldPath.parse("source=target"), FieldPath.parse("target=source")), true);
        Event edge = events.next(Kind.EDGE);

        assertThat(new EventDecoder(registry, swapping)
                        .decode(Kind.EDGE, null, encoder.encode(edge), null, null)
                        .events())
                .containsExactly(edge);
    }

    @Test
    void anEventOnTheOtherKindsTopicIsRefused() {
        byte[] edge = encoder.encode(events.next(Kind.EDGE));
        assertThatThrownBy(() -> decode(Kind.DOCUMENT, edge)).hasMessage("id: is missing");
    }

    private Event decode(Kind kind, byte[] value) {
        return decoder.decode(kind, null, value, null, null).events().get(0);
    }

    private byte[] guidHeader(byte[] framed) {
        UUID guid = registry.find(Framing.schemaId(framed)).orElseThrow().guid();
        return ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .array();
    }

    private byte[] framed(String schemaText, String avroJson) throws IOException {
        Schema schema = schema(schemaText);
        Object datum = new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, avroJson.replace('\'', '"')));
        return framed(schema, datum);
    }

    private byte[] framed(Schema schema, Object datum) {
        return framed(schema, out -> new GenericDatumWriter<>(schema).write(datum, out));
    }

    private byte[] framed(Schema schema, Framing.Body body) {
        return new Framing(registry, "t" + schema.hashCode(), schema).frame(body);
    }

    private static byte[] bare(byte[] framed) {
        return Arrays.copyOfRange(framed, Framing.PREFIX, framed.length);
    }

    private static Schema renamed(Schema own) {
        return new Schema.Parser().parse(own.toString().replace("io.groundswell", "elsewhere"));
    }

    private static Schema schema(String text) {
        return new Schema.Parser().parse(text.replace('\'', '"'));
    }

    private static Schema schemaOf(Event event) {
        if (event instanceof Document document) {
            return document.text() == null ? Schemas.DOCUMENT_WITHOUT_TEXT : Schemas.DOCUMENT;
        }
        return Schemas.EDGE;
    }
}
