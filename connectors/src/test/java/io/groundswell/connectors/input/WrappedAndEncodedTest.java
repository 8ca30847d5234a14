package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.Site;
import io.groundswell.connectors.format.DocumentIds;
import io.groundswell.connectors.format.Hints;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON answers, feeds and code pages. The JSON here has single quotes, which {@link #json} turns into double ones. */
class WrappedAndEncodedTest {
    private static final String TWO =
            "[{'id':'1','title':'Gas','date':'2022-02-24'},{'id':'2','title':'Oil','date':'2022-02-25'}]";
    private static final String ATOM = "<feed xmlns='http://www.w3.org/2005/Atom'";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private Hints hints = Hints.NONE;
    private boolean undirected;

    private List<Event> open(String source) {
        List<Event> events = new ArrayList<>();
        try (Input input =
                Input.open(List.of(source), new ReadOptions(hints, false, Clock.systemUTC(), System.in, notes::add))) {
            undirected = input.undirected();
            input.forEach((event, place) -> events.add(event));
        }
        return events;
    }

    private List<Event> read(String text, String charset) throws IOException {
        return open(Files.write(folder.resolve("file"), text.getBytes(Charset.forName(charset)))
                .toString());
    }

    private List<String> json(String text) throws IOException {
        return read(text.replace("TWO", TWO).replace('\'', '"'), "UTF-8").stream()
                .map(event -> event instanceof Edge edge
                        ? edge.source() + ">" + edge.target()
                        : ((Document) event).id() + ":" + ((Document) event).title())
                .toList();
    }

    private Document item(String feed) throws IOException {
        return (Document) read(feed, "UTF-8").get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'copyright':'All rights are reserved','response':{'docs':TWO,'meta':{'hits':2}}}",
                "{\n'from':'2022-01-01','to':'2022-03-01',\n'articles':TWO\n}",
                "{'data':TWO,'includes':{'tweets':TWO,'users':[{'id':'9','description':'x'}]},'errors':[{'title':'Gone'}]}",
                "{'data':[{'id':'1','text':'Gas'}]}\n{'data':[{'id':'2','text':'Oil'}]}\n{'meta':{'result_count':0}}",
                "{'items':[]}{'items':TWO}",
                "[{'page':1,'results':TWO}]",
                "{'content':TWO,'totalPages':1}",
                "{'feed':{'title':'Wire','description':'News'},'items':TWO}",
                "{'kind':'Listing','data':{'children':[{'kind':'t3','data':{'id':'1','title':'Gas'}},{'kind':'t3','data':{'id':'2','title':'Oil'}}]}}",
                "{'hits':{'total':{'value':2},'hits':[{'_id':'1','_source':{'title':'Gas'}},{'_id':'2','_source':{'title':'Oil'}}]}}",
                "{'_id':'1','_source':{'title':'Gas'}}\n{'_id':'2','_source':{'title':'Oil'}}",
                "{'query':{'pages':{'1':{'title':'Gas'},'2':{'title':'Oil'}}}}",
                "{'id':'1','title':'Gas'}{'id':'2','title':'Oil'}",
                "{'id':'1',\n'title':'Gas'} {'id':'2',\n'title':'Oil'}",
                "{'schema':{'type':'struct'},'payload':{'id':'1','title':'Gas'}}\n{'schema':null,'payload':{'id':'2','title':'Oil'}}"
            })
    void recordsAreFoundInWhateverWrapsThem(String answer) throws IOException {
        assertThat(json(answer)).containsExactly("1:Gas", "2:Oil");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id':'1','tags':[{'title':'A','url':'u'},{'title':'B','url':'v'}]}",
                "{'title':'Gas','authors':[{'name':'A'}],'keywords':[{'name':'B'}]}",
                "{'id':'1','title':'Gas','comments':TWO}"
            })
    void aDocumentWithListsOfItsOwnStaysOneDocument(String document) throws IOException {
        assertThat(json(document)).hasSize(1);
    }

    @Test
    void anAnswerInDoubtNamesTheOptionsThatSettleIt() throws IOException {
        assertThatThrownBy(() -> json("{'new':TWO,'old':{'all':TWO}}"))
                .hasMessageContaining("--records new or --records old.all");
        assertThatThrownBy(() -> json("{'title':'Export','items':TWO}"))
                .hasMessageContainingAll("--records items", "--records .");
        hints = Hints.NONE.withRecords("$.old.all[*]");
        assertThat(json("{'new':TWO,'old':{'all':TWO}}")).hasSize(2);
        assertThat(notes).anyMatch(note -> note.contains("records at old.all"));
        assertThatThrownBy(() -> json("{'new':TWO}")).hasMessageContainingAll("names no list", "--records new");
    }

    @Test
    void aMapMayStartAtTheAnswerOrAtTheRecord() throws IOException {
        for (String path : List.of("title=rows.what", "title=what")) {
            hints = Hints.NONE.withMap(List.of(FieldPath.parse(path)));
            assertThat(json("{'rows':[{'id':'1','what':'Gas'},{'id':'2','what':'Oil'}]}"))
                    .containsExactly("1:Gas", "2:Oil");
        }
    }

    @Test
    void anEmptyAnswerHasNoRecordsAndAFailedPageIsBad() throws IOException {
        assertThat(json("{'status':'ok','articles':[]}")).isEmpty();
        assertThatThrownBy(() -> json("{'articles':TWO}\n{'status':'error'}"))
                .hasMessageContainingAll("line 2", "no records at articles");
    }

    @Test
    void changeEventsAndTablesByColumnAreRefusedWithAdvice() {
        assertThatThrownBy(() -> json("{'op':'c','before':null,'after':{'id':1,'title':'Gas'}}"))
                .hasMessageContaining("--records after");
        assertThatThrownBy(() -> json("{'title':{'0':'Gas','1':'Oil'}}")).hasMessageContaining("orient");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'nodes':[{'id':'a'},{'id':'b'}],'edges':[{'source':'a','target':'b'}],'directed':false}",
                "{'directed':false,'links':[{'source':1,'target':0,'value':2}],'nodes':[{'name':'b'},{'name':'a'}]}",
                "{'directed':false,'nodes':[{'id':'a'},{'id':'b'}],'links':[{'source':0,'target':1}]}",
                "{'directed':false,'nodes':[{'id':'a'},{'id':'b'}],'links':[{'source':{'id':'a'},'target':{'id':'b'}}]}",
                "{'data':[],'directed':false,'elements':{'nodes':[{'data':{'id':'a'}}],'edges':[{'data':{'id':'e','source':'a','target':'b'}}]}}",
                "{'directed':false,'elements':[{'data':{'id':'a'}},{'data':{'source':'a','target':'b'}}]}"
            })
    void aGraphGivesItsLinks(String graph) throws IOException {
        assertThat(json(graph)).containsExactly("a>b");
        assertThat(undirected).isTrue();
    }

    @Test
    void numbersThatAreIdsAreNoPositions() throws IOException {
        assertThat(json("{'nodes':[{'id':1},{'id':0}],'links':[{'source':0,'target':1}]}"))
                .containsExactly("0>1");
        assertThat(undirected).isFalse();
    }

    @Test
    void oneLineMayBeLongerThanAnyRecordAndItsRecordsMayStartLate() throws IOException {
        String node = "{'name':'n','note':'" + "x".repeat(6000) + "'},";
        assertThat(json("{'nodes':[" + node.repeat(3000) + "{'name':'last'}],'links':[{'source':3000,'target':0}]}"))
                .containsExactly("last>n #0");
    }

    @Test
    void deepOrExpandingContentIsRefused() {
        for (String deep : List.of(
                "{'a':".repeat(100_000),
                "[".repeat(100_000),
                "{'version':'https://jsonfeed.org/version/1','items':" + "[".repeat(100_000))) {
            assertThatThrownBy(() -> json(deep)).isInstanceOf(BadInput.class).hasMessageContaining("nesting");
        }
        assertThatThrownBy(() -> json("{'id':1,'title':'Gas','x':[" + "{},".repeat(1_100_000) + "{}]}"))
                .hasMessageContaining("parts");
        String laughs = IntStream.range(1, 10)
                .mapToObj(n -> "<!ENTITY e" + n + " '" + ("&e" + (n - 1) + ";").repeat(10) + "'>")
                .collect(Collectors.joining());
        for (String feed : List.of(
                "<!DOCTYPE rss [<!ENTITY e0 'ha'>" + laughs
                        + "]><rss version='2.0'><channel><title>&e9;</title></channel></rss>",
                "<!DOCTYPE rss [<!ENTITY e '" + "x".repeat(100_000) + "'>]><rss version='2.0'><channel><title>"
                        + "&e;".repeat(5000) + "</title></channel></rss>",
                "<rss version='2.0'>" + "<a>".repeat(100_000))) {
            assertThatThrownBy(() -> item(feed)).isInstanceOf(BadInput.class).hasMessageContaining("JAXP");
        }
    }

    @Test
    void atomHasPlainTitlesInheritedAuthorsAndAbsoluteLinks() throws IOException {
        Document entry = item(
                ATOM + " xml:base='https://wire.example/a/'><author><name>Desk</name></author><entry xml:base='b/'>"
                        + "<title type='html'>R&amp;amp;D &lt;em>up&lt;/em></title><link href='../c'/></entry></feed>");
        assertThat(entry.title()).isEqualTo("R&D up");
        assertThat(entry.authors()).containsExactly("Desk");
        assertThat(entry.url()).isEqualTo("https://wire.example/a/c");
        assertThat(item(ATOM + "><entry><title>&lt;b>x&lt;/b></title></entry></feed>")
                        .title())
                .isEqualTo("<b>x</b>");
    }

    @Test
    void rssKeepsEveryCreatorAndItsIds() throws IOException {
        Document item = item(
                "<rss version='2.0' xmlns:dc='http://purl.org/dc/elements/1.1/'><channel><link>https://wire.example</link><item>"
                        + "<title>List&lt;T> &amp;#8217;22</title><link>/1</link><dc:creator>A</dc:creator><dc:creator>B</dc:creator></item></channel></rss>");
        assertThat(item.title()).isEqualTo("List<T> ’22");
        assertThat(item.authors()).containsExactly("A", "B");
        assertThat(item.url()).isEqualTo("https://wire.example/1");
        assertThat(item.id()).isEqualTo(DocumentIds.of("https://wire.example", "/1"));
    }

    @Test
    void aRelativeLinkFollowsTheUrlOrIsReported() throws IOException {
        String feed =
                "{\"version\":\"https://jsonfeed.org/version/1\",\"items\":[{\"id\":\"1\",\"title\":\"Gas\",\"url\":\"p/1\"}]}";
        assertThat(item(feed).url()).isEqualTo("p/1");
        assertThat(notes).anyMatch(note -> note.contains("stay relative"));
        try (Site site = new Site()) {
            site.serve("/news/feed", feed.getBytes(UTF_8));
            assertThat(((Document) open(site.url("/news/feed")).get(0)).url()).isEqualTo(site.url("/news/p/1"));
        }
    }

    @Test
    void otherXmlIsNotAnnouncedAsAFeed() {
        assertThatThrownBy(() -> item("<?xml version='1.0'?><posts><row/></posts>"))
                .hasMessageContaining("<posts>");
        assertThat(notes).isEmpty();
    }

    @Test
    void aControlCharacterInAGdeltNameIsShownAsDamage() throws IOException {
        assertThat(item(Site.gkgRow("20220224051500").replace("Norland", "Nor\u009Aland"))
                        .entities())
                .extracting(Entity::name)
                .contains("Nor\uFFFDland");
    }

    @ParameterizedTest
    @CsvSource({
        "Łódź,windows-1250", "Łódź,ISO-8859-2", "Gdańsk,windows-1250", "Dvořák,windows-1250", "Plzeň,ISO-8859-2",
                "Győr,windows-1250",
        "Petrović,windows-1250", "Košice,ISO-8859-2", "Bucureşti,windows-1250", "Kučera,windows-1250", "東京,Shift_JIS",
                "田中,Shift_JIS",
        "さくら,Shift_JIS", "Мир,windows-1251", "北京,GBK"
    })
    void anotherCodePageIsOfferedWithItsSpelling(String name, String charset) {
        assertThatThrownBy(() -> read("a,b\n" + name + ",b\n", charset))
                .hasMessageContainingAll("line 2", "--encoding " + charset + " for \"" + name + '"');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Søren Ærø",
                "São João",
                "Camões",
                "l’élève où",
                "cœur",
                "España ¿qué?",
                "così è",
                "Größe",
                "“I’m”",
                "“café” — oui…",
                "£5 m³",
                "Þórður",
                "Liège",
                "poète",
                "Škoda",
                "Tromsø",
                "nº 1"
            })
    void westernTextIsRead(String name) throws IOException {
        assertThat(read("source,target\n" + name + ",b\n", "windows-1252"))
                .extracting(event -> ((Edge) event).source())
                .containsExactly(name);
    }

    @Test
    void aFeedOfCountlessEmptyItemsIsRefused() {
        assertThatThrownBy(() -> item("<rss version='2.0'><channel>" + "<item/>".repeat(50_001) + "</channel></rss>"))
                .hasMessageContaining("50001 items");
        assertThatThrownBy(() ->
                        json("{'version':'https://jsonfeed.org/version/1','items':[" + "{},".repeat(50_000) + "{}]}"))
                .hasMessageContaining("50001 items");
    }
}
