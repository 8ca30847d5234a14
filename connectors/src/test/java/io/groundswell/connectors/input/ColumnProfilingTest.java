package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.format.Hints;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.mapping.DateOrder;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns are read as their names and values mean, or a message gives the option that settles it. A ~ is a line break. */
class ColumnProfilingTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private @Nullable DateOrder order;
    private @Nullable String separator;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            <c++><null>~<rail>                  => [c++, null] [rail]
            `#rain #rail~#sea`                  => [rain, rail] [sea]
            `#rain~#sea`                        => [#rain] [#sea]
            {rain,"sea, air",NULL}~{sea}~{}     => [rain, sea, air] [sea] []
            c("rain", "rail")~NA~character(0)~x => [rain, rail] [] [] [x]
            ['rain' "it's"]~['sea']             => [rain, it's] [sea]
            array(['a', 'b'], dtype=object)     => [a, b]
            [rain, rail]~[sea]                  => [rain, rail] [sea]
            ('a', 'b')~{'c', 'd'}               => [a, b] [c, d]
            [1]~[draft]~(none)                  => [[1]] [[draft]] [(none)]
            [{'name': 'persons', 'value': 'Lee, Ann', 'major': None}] => [Lee, Ann]
            """)
    void tagCellsAreSplit(String cells, String tags) throws IOException {
        String rows = Stream.of(cells.split("~", -1))
                .map(cell -> "1,\"" + cell.replace("\"", "\"\"") + "\"")
                .collect(Collectors.joining("~"));
        assertThat(documents("id,tags~" + rows).stream()
                        .map(document -> document.concepts().toString())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(tags);
    }

    @Test
    void eachColumnHasItsOwnSeparator() throws IOException {
        Document first = documents("id\ttags\tentities\tauthors~1\ta|b\tX; Y\tLee A., Day B.C.~2\ta\tX\tLee, Ann")
                .get(0);
        assertThat(first.concepts()).containsExactly("a", "b");
        assertThat(first.entities()).extracting(Entity::name).containsExactly("X", "Y");
        assertThat(first.authors()).containsExactly("Lee A.", "Day B.C.");

        String unclear = "id\ttags\tentities~1\ta|b\tLyon, France";
        assertThatThrownBy(() -> read(unclear)).hasMessageContaining("--tag-separator 'entities='");
        separator = "entities=";
        assertThat(documents(unclear).get(0).entities()).hasSize(1);
        assertThat(documents(unclear).get(0).concepts()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            id,CreationDate,tags~1,2021-05-06 00:00:00,a               => 2021-05-06T00:00:00Z
            id,created_utc,tags~1,1620259200.0,a                       => 2021-05-06T00:00:00Z
            id,updated,created,publication_date,tags~1,2023-01-01,2022-01-01,2021-05-06,a => 2021-05-06T00:00:00Z
            id,Datum,tags~1,06.05.2021,a                               => 2021-05-06T00:00:00Z
            id,Year,tags~1,2021,a                                      => 2021-01-01T00:00:00Z
            id,date,tags~1,5/26/21,a~2,NA,a                            => 2021-05-26T00:00:00Z
            id,date,time,tags~1,2021-05-06,17:30,a                     => 2021-05-06T17:30:00Z
            from,to,date,time~a,b,2021-05-06,17:30                     => 2021-05-06T17:30:00Z
            source,target,date~a,b,20210506                            => 2021-05-06T00:00:00Z
            source,target,year~a,b,2021                                => 2021-01-01T00:00:00Z
            source,target,time~a,b,1620259200000000                    => 2021-05-06T00:00:00Z
            {"source":"a","target":"b","time":20210506}                => 2021-05-06T00:00:00Z
            {"source":"a","target":"b","time":5}                       => 1970-01-01T00:00:05Z
            {"id":1,"tags":["a"],"published":true,"made":"2021-05-06"} => 2021-05-06T00:00:00Z
            """)
    void theTimeIsFound(String file, Instant time) throws IOException {
        assertThat(read(file).get(0).time()).isEqualTo(time);
    }

    @Test
    void aYearOfTwoDigitsNeedsTheOrder() throws IOException {
        String file = "id,date,tags~1,18-Jul-20,a";
        assertThatThrownBy(() -> read(file)).hasMessageContaining("--date-order dmy, mdy or ymd");
        order = DateOrder.DMY;
        assertThat(read(file).get(0).time()).isEqualTo("2020-07-18T00:00:00Z");
        order = DateOrder.YMD;
        assertThat(read(file).get(0).time()).isEqualTo("2018-07-20T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            Receiver,Sender~b,a~Receiver,Sender~c,b                  => a>b b>c
            :START_ID(User),since:int,:END_ID(User)~a,3,b            => a>b
            ,,Visual Properties~Vertex 1,Vertex 2,Color~a,b,red      => a>b
            source,from_account,to_account~web,a,b                   => a>b
            Person1,Person2,Relationship~a,b,married                 => a>b
            user1,user2~user2,user3                                  => user1>user2 user2>user3
            parent,child~child,toy                                   => parent>child child>toy
            lender,debtor~A1,B2~B2,C3~C3,A1                          => A1>B2 B2>C3 C3>A1
            1620259200 7 8 1A 1B~1620259220 8 9 1B 1B                => 7>8 8>9
            2021-05-06,a,b                                           => a>b
            from,to,subject~a@x,"b@x, c@x",Hi                        => a@x>b@x a@x>c@x
            from,to,body~a,b,"Hi~there"                              => a>b
            source,target~a,"['b', 'c']"~b,[]                        => a>b a>c
            {"source":"a","target":["b","c"]}                        => a>b a>c
            {"ts":1620259200.5,"id.orig_h":"a","id.resp_h":"b"}      => a>b
            {"data":{"source":"a","target":"b"}}                     => a>b
            {"source":1,"target":2,"type":"Directed"}~{"source":2,"target":3,"type":"Undirected"} => 1>2 2>3 3>2
            """)
    void theEndsAreFound(String file, String edges) throws IOException {
        assertThat(pairs(read(file))).isEqualTo(edges);
    }

    @Test
    void aMappedRecordGivesAnEdgeForEachTargetAndIsNeverADocument() throws IOException {
        assertThat(pairs(
                        read("{\"by\":\"a\",\"at\":[\"b\",\"c\"]}~{\"by\":\"b\",\"at\":[]}", "source=by", "target=at")))
                .isEqualTo("a>b a>c");
        for (String nothing : List.of("", "NA")) {
            assertThatThrownBy(() -> read("id,by,at,title~1,a,b,Hi~2,b," + nothing + ",Ho", "source=by", "target=at"))
                    .hasMessageContainingAll("line 3", "target: is missing", "--skip-bad");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            20 7 8~40 8 9                                   => --columns time,source,target
            1620259200 7 3~1620259300 8 4                   => could be a time or a node
            id,CreationDate,tags~1,44322,a                  => --map time=-
            sender,receiver,amount~a,b,12 kg                => --columns source,target,-
            Source,Target,Type~a,b,Undirectd                => neither Directed nor Undirected
            Source,Target,Type~a,b,Directed~b,c,Unidrected  => line 3
            """)
    void whatIsUnclearIsRefused(String file, String advice) {
        assertThatThrownBy(() -> read(file)).hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            id,tags~            => 1,a~            => 2,"a, b"         => --tag-separator 'tags=,'
            source,target,date~ => a,b,20210506~   => a,b,44322        => very small
            source,target~      => a,b~            => a,"['b', 'c']"   => --input-format csv
            source,target,type~ => a,b,Undirected~ => a,b,Directed     => first rows were not
            """)
    void aLaterRowThatContradictsTheFirstIsRefused(String header, String row, String late, String advice) {
        assertThatThrownBy(() -> read(header + row.repeat(2100) + late)).hasMessageContainingAll("line 2102", advice);
    }

    @Test
    void aUsualNameCountsThoughTheFirstRecordsLackIt() throws IOException {
        assertThat(documents("{\"id\":1,\"title\":\"Hi\"}~".repeat(2100) + "{\"id\":2,\"tags\":[\"a\"]}")
                        .get(2100)
                        .concepts())
                .containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'_id':'n','pub_date':'2021-05-06T00:00:00+0000','headline':{'main':'Wet'},'keywords':[{'name':'subject','value':'Rain'}]}",
                "{'id':'g','webTitle':'Wet','webPublicationDate':'2021-05-06T00:00:00Z','tags':[{'id':'x/rain','webTitle':'Rain'}]}",
                "{'id':1,'id_str':'1','created_at':'Thu May 06 00:00:00 +0000 2021','text':'Wet','entities':{'hashtags':[{'text':'Rain'}]}}",
                "{'id':'1','created_at':'2021-05-06','text':'Wet','entities':{'hashtags':[{'tag':'Rain'}]}}",
                "{'id':'1','created_at':'2021-05-06','content':'Wet','account':{'acct':'a'},'tags':[{'name':'Rain','url':'u'}]}",
                "{'id':'W','display_name':'Wet','created_date':'2023-01-01','publication_date':'2021-05-06','topics':[{'display_name':'Rain'}]}",
                "{'DOI':'10.1/x','title':['Wet'],'issued':{'date-parts':[[2021,5,6]]},'subject':['Rain'],'author':[{'given':'A','family':'Lee'}]}",
                "Title,Year,Source title,Author Keywords,Source~Wet,2021-05-06,Weather,Rain,Scopus",
                "{'Id':1,'PostTypeId':1,'CreationDate':'2021-05-06','Title':'Wet','Tags':'<Rain>'}~{'Id':2,'Tags':'<a><b>'}"
            })
    void knownShapesNeedNoOptions(String records) throws IOException {
        Document document = documents(records.replace('\'', '"')).get(0);
        assertThat(document.title()).isEqualTo("Wet");
        assertThat(document.time()).isEqualTo("2021-05-06T00:00:00Z");
        assertThat(document.concepts()).containsExactly("Rain");
        assertThat(notes.get(0)).contains("shaped like");
    }

    @Test
    void whatWasChosenAndIgnoredIsSaid() throws IOException {
        read("sender,receiver,amount,memo~a,b,3,rent");
        read("id,seen,tags,score~1,2021-05-06,a|b,3");
        read("id,seen,tags~1,2021-05-06,a", "time=-");
        assertThat(notes.get(0))
                .endsWith("with source=sender target=receiver weight=amount, ignoring \"memo\", without a time");
        assertThat(notes.get(1)).endsWith("with time=seen concepts=tags, tags separated by \"|\", ignoring \"score\"");
        assertThat(notes.get(2)).endsWith("ignoring \"seen\", without a time");
    }

    private static String pairs(List<Event> events) {
        return events.stream()
                .map(Edge.class::cast)
                .map(edge -> edge.source() + ">" + edge.target())
                .collect(Collectors.joining(" "));
    }

    private List<Document> documents(String file) throws IOException {
        return read(file).stream().map(Document.class::cast).toList();
    }

    private List<Event> read(String file, String... map) throws IOException {
        Path path = Files.writeString(folder.resolve("file"), file.replace('~', '\n') + "\n");
        Hints hints = new Hints(null, null, Stream.of(map).map(FieldPath::parse).toList(), null, order, separator);
        List<Event> events = new ArrayList<>();
        try (Input input = Input.open(
                List.of(path.toString()), new ReadOptions(hints, false, Clock.systemUTC(), System.in, notes::add))) {
            input.forEach((event, place) -> events.add(event));
        }
        return events;
    }
}
