package io.groundswell.serdes.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.registry.SchemaStore;
import io.groundswell.serdes.wire.EventDecoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON is written with single quotes here. An outcome is the events, then any remarks and refusal. */
class RecordReaderTest {
    private EventDecoder decoder = decoder(true);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DOCUMENT | {'id':1,'tags':['a'],'Headline':'h'}                 | {'id':'1','title':'h','concepts':['a']}
            DOCUMENT | {'ID':2,'id':1,'tags':['a'],'concepts':['b']}        | {'id':'1','concepts':['b']}
            DOCUMENT | {'id':1,'published':'24 Feb 2022'}                   | {'id':'1','time':'2022-02-24T00:00:00Z'}
            DOCUMENT | {'id':1,'tags':['a'],'published':true}               | {'id':'1','concepts':['a']} UNREADABLE_FIELD 'published'
            DOCUMENT | {'op':'c','after':{'id':1,'date':'Q1','link':'u'}}   | {'id':'1','url':'u'} UNREADABLE_FIELD 'date'
            DOCUMENT | {'schema':null,'payload':{'id':1}}                   | {'id':'1'}
            DOCUMENT | {'id':1,'__op':'c','__deleted':'false'}              | {'id':'1'}
            DOCUMENT | {'id':1,'__deleted':'true'}                          | {'id':'1','op':'delete'}
            DOCUMENT | {'op':'r','after':{'id':1,'tags':'[\\'a\\',\\'b\\']'}}   | {'id':'1','concepts':['a','b']}
            DOCUMENT | {'op':'c','after':{'id':1,'date':19047}}             | {'id':'1','time':'2022-02-24T00:00:00Z'}
            DOCUMENT | {'op':'c','after':{'id':1,'ts':1645660800000000}}    | {'id':'1','time':'2022-02-24T00:00:00Z'}
            DOCUMENT | {'op':'c','after':{'id':1,'ts':1645660800000000000}} | {'id':'1','time':'2022-02-24T00:00:00Z'}
            DOCUMENT | {'op':'u','before':{'id':1},'after':{'id':1}}        | {'id':'1'}
            DOCUMENT | {'op':'u','before':{'id':1},'after':{'id':2}}        | {'id':'1','op':'delete'} {'id':'2'}
            DOCUMENT | {'op':'d','before':{'id':1,'time':5}}                | {'id':'1','op':'delete'}
            DOCUMENT | {'id':1,'text':'a b'}                                | {'id':'1','title':'a b','text':'a b'}
            DOCUMENT | {'id':1,'title':'t','summary':'s','Body':'b'}        | {'id':'1','title':'t','text':'b'}
            DOCUMENT | {'id':1,'title':'t','summary':'s','body':''}         | {'id':'1','title':'t','text':'s'}
            DOCUMENT | {'id':1,'title':'t','content':{'rendered':'r'}}      | {'id':'1','title':'t','text':'r'}
            DOCUMENT | {'id':1,'title':'t','text':['a',null,'b']}           | {'id':'1','title':'t','text':'a\\n\\nb'}
            DOCUMENT | {'id':1,'concepts':['[1]'],'body':'b'}               | {'id':'1','title':'b','concepts':['[1]'],'text':'b'}
            DOCUMENT | {'id':1,'date':20220224}                             | {'id':'1','time':'2022-02-24T00:00:00Z'}
            DOCUMENT | {'id':1,'date':'2019'}                               | {'id':'1','time':'2019-01-01T00:00:00Z'}
            DOCUMENT | {'id':1,'time':2019,'tags':['a']}                    | {'id':'1','time':'1970-01-01T00:33:39Z','concepts':['a']}
            DOCUMENT | {'id':1,'tags':['[1]','[]']}                         | {'id':'1','concepts':['[1]','[]']}
            DOCUMENT | {'id':1,'tags':'[1]'}                                | {'id':'1','concepts':['[1]']}
            DOCUMENT | {'id':1,'tags':[{'name':'subject','value':'Rain'}]}  | {'id':'1','concepts':['Rain']}
            DOCUMENT | {'id':1,'text':true}                                 | {'id':'1'} UNREADABLE_FIELD 'text'
            DOCUMENT | {'id':1,'text':{'a':1}}                              | {'id':'1'} UNREADABLE_FIELD 'text'
            DOCUMENT | {'op':'c','after':{'id':1,'title':'t','body':'b'}}   | {'id':'1','title':'t','text':'b'}
            DOCUMENT | {'op':'u','after':{'id':1,'body':'__debezium_unavailable_value'}} | {'id':'1'} UNREADABLE_FIELD 'body'
            EDGE     | {'source':1,'target':2,'text':{}}                    | {'source':'1','target':'2','op':'insert'}
            EDGE     | {'from':1,'to':2,'title':'t','weight':'1.5'}         | {'source':'1','target':'2','op':'insert','weight':1.5}
            EDGE     | {'op':'u','before':{'src':1,'dst':2},'after':{'src':1,'dst':3}} | {'source':'1','target':'2','op':'delete'} {'source':'1','target':'3','op':'insert'}
            EDGE     | {'op':'u','before':null,'after':{'src':1,'dst':3}}   | {'source':'1','target':'3','op':'insert'} UPDATE_WITHOUT_ENDS '1' to '3'
            """)
    void aValueIsRead(Kind kind, String value, String outcome) {
        assertThat(read(kind, null, value)).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DOCUMENT | {'op':'t','source':{'table':'news'}}               | truncate
            DOCUMENT | {'op':'m','source':{},'message':{}}                | changes no row
            DOCUMENT | {'op':'c','after':null}                            | no new row
            DOCUMENT | {'op':'c','after':{'key':1}}                       | after: id: is missing
            DOCUMENT | {'op':'d','before':null}                           | has no id
            DOCUMENT | {'id':1,'concepts':'a','extra':1}                  | expected an array
            DOCUMENT | {'op':'u','after':{'id':1,'tags':['__debezium_unavailable_value']}} | REPLICA IDENTITY
            EDGE     | {'op':'d','before':{'id':5,'source':'','target':''}} | REPLICA IDENTITY
            EDGE     | {'op':'d','before':{'id':5,'source':0,'target':0}} | REPLICA IDENTITY
            """)
    void whatCannotBeAppliedIsRefusedWithItsReason(Kind kind, String value, String reason) {
        assertThatThrownBy(() -> read(kind, null, value))
                .isInstanceOf(InvalidEvent.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'77'",
                "{'id':77}",
                "{'ID':'77','x':1}",
                "{'schema':{'type':'int32'},'payload':77}",
                "{'schema':{},'payload':{'id':77}}",
                "Struct{id=77}",
                "Struct{x=a,b,id=77}"
            })
    void aTombstoneDeletesTheIdInItsKeyAndTheIdThatIsItsKey(String key) {
        assertThat(decoder.decode(Kind.DOCUMENT, bytes(key), null, null, null))
                .isEqualTo(new Decoded(
                        List.of(Document.deletion("77", null), Document.deletion(key.replace('\'', '"'), null)),
                        List.of(),
                        null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"77", "007", "null", "'open", "{A-GUID}", "[draft] one"})
    void aPlainKeyIsTheId(String key) {
        assertThat(decoder.decode(Kind.DOCUMENT, bytes(key), null, null, null))
                .isEqualTo(Decoded.of(Document.deletion(key.replace('\'', '"'), null)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'pk':77}", "{'id':77", "{'id':{}}", "[77]", "''", "{'schema':null,'payload':null}"})
    void aKeyThatHoldsNoIdIsRefusedButStillDeletesTheIdThatItSpells(String key) {
        Decoded decoded = decoder.decode(Kind.DOCUMENT, bytes(key), null, null, null);

        assertThat(decoded.events()).containsExactly(Document.deletion(key.replace('\'', '"'), null));
        assertThat(decoded.refusal()).startsWith("the tombstone's key: ");
    }

    @Test
    void theKeyStandsInForAMissingValueOrRow() {
        assertThat(read(Kind.DOCUMENT, "d", "{'schema':{},'payload':null}")).isEqualTo("{'id':'d','op':'delete'}");
        assertThat(read(Kind.DOCUMENT, "{'id':1}", "{'op':'d','before':null}")).isEqualTo("{'id':'1','op':'delete'}");
        assertThat(read(Kind.EDGE, "{'src':1,'dst':2}", null)).isEqualTo("{'source':'1','target':'2','op':'delete'}");
    }

    @Test
    void anEdgesTombstoneWithARowsKeyIsSilentOnlyAfterItsDelete() {
        read(Kind.EDGE, "{'id':5}", "{'op':'d','before':{'source':1,'target':2}}");

        assertThat(read(Kind.EDGE, "{'id':5}", null)).isEmpty();
        assertThat(read(Kind.EDGE, "{'id':6}", null)).isEqualTo("TOMBSTONE_WITHOUT_ENDS '{'id':6}'");
    }

    @Test
    void aTombstoneDeletesARowThatCameBackAfterItsDelete() {
        read(Kind.DOCUMENT, "1", "{'op':'d','before':{'id':1}}");
        read(Kind.DOCUMENT, "1", "{'id':1}");

        assertThat(read(Kind.DOCUMENT, "1", null)).isEqualTo("{'id':'1','op':'delete'}");
    }

    @Test
    void aMapHoldsForTheRecordsAndKeysThatHaveItsPath() {
        decoder = decoder(false, "id=pk", "concepts=meta.labels");

        assertThat(read(Kind.DOCUMENT, null, "{'pk':1,'meta':{'labels':['a']}}"))
                .isEqualTo("{'id':'1','concepts':['a']}");
        assertThat(read(Kind.DOCUMENT, null, "{'id':1,'concepts':['a']}")).isEqualTo("{'id':'1','concepts':['a']}");
        assertThat(read(Kind.DOCUMENT, "{'pk':1}", null)).startsWith("{'id':'1','op':'delete'}");
    }

    @Test
    void otherNamesThatAreNotReadAreNamed() {
        decoder = decoder(false);

        assertThat(read(Kind.DOCUMENT, null, "{'id':1,'tags':['a'],'Title':'t','date':null,'x':1}"))
                .isEqualTo("{'id':'1'} IGNORED_FIELD 'Title', 'tags'");
    }

    @Test
    void underAMappedIdATablesOwnKeyDeletesNoOtherDocument() {
        decoder = decoder(true, "id=slug");
        assertThat(read(Kind.DOCUMENT, "{'id':77}", null))
                .contains("--map id=NAME")
                .doesNotContain("{'id':'77'");
        assertThat(read(Kind.DOCUMENT, null, "{'op':'u','before':{'id':77},'after':{'id':77,'slug':'a'}}"))
                .isEqualTo("{'id':'a'}");
        assertThatThrownBy(() -> read(Kind.DOCUMENT, "{'id':77}", "{'op':'d','before':{'id':77,'slug':0}}"))
                .hasMessageContaining("REPLICA IDENTITY");
        assertThat(read(Kind.DOCUMENT, "{'slug':0}", "{'op':'d','before':{'slug':0}}"))
                .isEqualTo("{'id':'0','op':'delete'}");
    }

    @Test
    void aSchemaThatWouldTakeEndlessWorkIsRefused() {
        String value =
                "{'schema':{'items':{'fields':[" + "0,".repeat(5000) + "0]}},'payload':[" + "{},".repeat(5000) + "{}]}";
        assertThatThrownBy(() -> read(Kind.DOCUMENT, null, value)).hasMessageContaining("far more values");
    }

    private static EventDecoder decoder(boolean otherNames, String... map) {
        return new EventDecoder(
                new SchemaStore(change -> {}),
                new RecordReader(Stream.of(map).map(FieldPath::parse).toList(), otherNames));
    }

    private String read(Kind kind, String key, String value) {
        Decoded decoded = decoder.decode(kind, bytes(key), bytes(value), null, null);
        return Stream.of(
                        decoded.events().stream().map(EventJson::write),
                        decoded.remarks().stream().map(remark -> remark.cause() + " " + remark.example()),
                        Stream.ofNullable(decoded.refusal()))
                .flatMap(part -> part)
                .collect(Collectors.joining(" "))
                .replace('"', '\'');
    }

    private static byte[] bytes(String json) {
        return json == null ? null : json.replace('\'', '"').getBytes(UTF_8);
    }
}
