package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.format.DocumentIds;
import io.groundswell.connectors.format.Hints;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of plain text are read as documents, and edge lists with words in them stay edges. A bar stands for a line break. */
class UntaggedDocumentsTest {
    private static final String FIRST = "Port closes after the storm";
    private static final String SECOND = "Talks resume, at long last";
    private static final Instant DAY = Instant.parse("2022-03-04T00:00:00Z");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "publish_date,headline_text|20220304,$1|20220305,\"$2\"",
                "Date,News|2022-03-04,$1|2022-03-05,$2",
                "My export||Tag;Meldung|04.03.2022;$1|05.03.2022;$2|;",
                "2022-03-04,$1|2022-03-05,$2",
                "\uFEFF2022-03-04,$1|2022-03-05,$2",
                "20220304\t$1|20220305\t$2",
                "$1,Wire,2022-03-04|\"$2\",Post,2022-03-05",
                "1,Wire,1646352000,$1,2022-03-04|2,Post,1646438400,\"$2\",2022-03-05",
                "source,title,date|Wire,$1,2022-03-04|Post,\"$2\",2022-03-05",
                "id,title,url,num_points,author,created_at|1,$1,,3,ann,3/4/2022 0:00|2,\"$2\",https://a.example,4,bob,3/15/2022 9:05",
                "id,subreddit,created_utc,body|a,news,1646352000.0,$1|b,news,1646438400.0,\"$2\"",
                "user,date,tweet|ann,2022-03-04,$1|bob,2022-03-05,\"$2\"",
                "{'by':'ann','id':1,'kids':[3],'time':1646352000,'title':'$1'}|{'by':'bob','id':2,'time':1646438400,'text':'<p>$2'}",
                "{'id':1,'created_at':'Fri Mar 04 00:00:00 +0000 2022','full_text':'$1','entities':{'hashtags':[],'urls':[]}}|{'id':2,'full_text':'$2'}",
                "[{'day':20220304,'line':'$1','source':'Wire'},{'day':20220305,'line':'$2','source':'Post'}]"
            })
    void datedHeadlinesAreDocuments(String file) throws IOException {
        List<Document> documents = documents(file);
        assertThat(documents).extracting(Document::title).containsExactly(FIRST, SECOND);
        assertThat(documents.get(0).time()).isEqualTo(DAY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$1|$2", "headline|$1||\"$2\"", "1,$1|2,\"$2\"", "outlet,line|Wire,$1|Post,$2"})
    void undatedHeadlinesAreDocuments(String file) throws IOException {
        assertThat(documents(file)).extracting(Document::title).containsExactly(FIRST, SECOND);
    }

    @Test
    void scriptsWithoutCapitalsOrSpacesAreProseToo() throws IOException {
        assertThat(documents("2022-03-04,台風の影響で港が閉鎖された|2022-03-05,交渉がようやく再開された"))
                .hasSize(2);
        assertThat(documents("إغلاق الميناء بعد العاصفة القوية|استئناف المحادثات بعد توقف طويل"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Jon Snow,Arya Stark|Sansa Stark,Tyrion Lannister",
                "Jon Snow, Arya Stark|Sansa Stark, Tyrion Lannister",
                "Jon Snow,Arya Stark,2022-03-04|Sansa Stark,Tyrion Lannister,2022-03-05",
                "University of California at Berkeley\tMIT|London School of Economics\tYale",
                "ann,The Lord of the Rings,5|bob,Gone with the Wind,4",
                "A study of gears under heavy load;Notes on the wear of old gears|On rust in bridges over salt water;Why paint fails on steel in winter",
                "source,target,comment|a,b,$1|c,d,\"$2\"",
                "from,to,text|a,b,$1|c,d,\"$2\"",
                "{'from':'a','to':'b','text':'$1'}|{'from':'c','to':'d','text':'$2'}",
                "{'source':'a','target':'b','description':'$1'}|{'source':'c','target':'d'}",
                "\"New York\" \"Los Angeles\"|\"San Jose\" \"Las Vegas\"",
                "# who wrote to whom, and on which day|ann bob # met at the fair|bob cy # old friends from school",
                "insert ann bob|delete ann bob"
            })
    void edgeListsWithWordsStayEdges(String file) throws IOException {
        assertThat(read(file)).hasSize(2).hasOnlyElementsOfType(Edge.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann,bob,$1|cy,dan,\"$2\"", "who,whom,comment|ann,bob,$1|bob,cy,\"$2\""})
    void whatCouldBeAnEdgesCommentIsAskedAbout(String file) {
        assertThatThrownBy(() -> read(file)).hasMessageContaining("--columns");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a b {'kind': 'old friend'}|b c {'kind': 'new friend'}", "ann lee -> bob day|bob day -> cy roe"})
    void linesOfCodeAreNoHeadlines(String file) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(BadInput.class);
    }

    @Test
    void aHeaderAloneIsNoEdge() throws IOException {
        assertThat(read("Date,News")).isEmpty();
    }

    @Test
    void whatWasGuessedIsSaid() throws IOException {
        read("20220304,$1");
        assertThat(notes)
                .singleElement()
                .asString()
                .endsWith("without a header, with time=column1 title=column2, dates as YYYYMMDD");
    }

    @Test
    void aMapNamesTheTextByItsHeadingOrItsNumber() throws IOException {
        assertThat(documents("title,body,more|Gas,a,b", "text=more").get(0).text())
                .isEqualTo("b");
        assertThat(documents("2022-03-04,Wire,$1", "source=column2").get(0).source())
                .isEqualTo("Wire");
        Document mapped = documents("{'text':'$1'}", "title=text").get(0);
        assertThat(mapped.title()).isEqualTo(FIRST);
        assertThat(mapped.text()).isNull();
    }

    @Test
    void anIdDependsOnTheDayTheOutletAndTheWordsButNotOnAScore() throws IOException {
        String file = "date,paper,title,score|2022-03-04,Wire,$1,7|2022-03-04,Post,$1,7|2022-03-05,Wire,$1,7";
        assertThat(documents(file))
                .isEqualTo(documents(file.replace(",7", ",8")))
                .extracting(Document::id)
                .doesNotHaveDuplicates();
        assertThat(documents("url,text|https://a.example,$1|https://a.example,Other"))
                .extracting(Document::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void aTextDoesNotChangeTheIdOfATaggedDocument() throws IOException {
        assertThat(documents("url,headline_text,body,tags|https://a.example,$1,$1,A")
                        .get(0)
                        .id())
                .isEqualTo(DocumentIds.of("https://a.example", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "body,date|\"$3\",2022-03-04|\"$3.\",2022-03-04",
                "title,date|\"$3\",2022-03-04|\"$3.\",2022-03-04",
                "{'body':'$3','date':'2022-03-04'}|{'body':'$3.','date':'2022-03-04'}",
                "[{'body':'$3','date':'2022-03-04'},{'body':'$3.','date':'2022-03-04'}]"
            })
    void veryLongArticlesAreCutWithOneNote(String file) throws IOException {
        assertThat(documents(file.replace("$3", "Prices rose again. ".repeat(120_000))))
                .hasSize(2)
                .allSatisfy(document -> {
                    assertThat(document.text()).hasSize(Limits.TEXT_LENGTH);
                    assertThat(document.title()).startsWith("Prices rose").hasSizeLessThanOrEqualTo(300);
                    assertThat(document.time()).isEqualTo(DAY);
                });
        assertThat(notes)
                .filteredOn(note -> note.contains("first 100,000 characters"))
                .hasSize(1);
    }

    @Test
    void aQuoteThatIsNeverClosedDoesNotSwallowTheRows() {
        assertThatThrownBy(() -> read("date,title|2022-03-04,\"$1|2022-03-05,Talks"))
                .hasMessageContainingAll("line 2", "not closed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<rss version='2.0'><channel><item><title>Gas</title><description>$1</description></item></channel></rss>",
                "<rss version='2.0' xmlns:c='http://purl.org/rss/1.0/modules/content/'><channel><item><c:encoded>$1</c:encoded></item></channel></rss>",
                "<feed xmlns='http://www.w3.org/2005/Atom'><entry><summary>$1</summary><content>$2</content></entry></feed>",
                "<feed xmlns='http://www.w3.org/2005/Atom'><entry><summary> </summary><content>$1</content></entry></feed>",
                "{'version':'https://jsonfeed.org/version/1','items':[{'id':'1','summary':'$1','content_text':'$2'}]}",
                "{'version':'https://jsonfeed.org/version/1','items':[{'id':'1','content_html':'$1'}]}"
            })
    void aFeedGivesItsSummaryOrElseItsContent(String feed) throws IOException {
        assertThat(documents(feed)).extracting(Document::text).containsExactly(FIRST);
        assertThat(notes).hasSize(1);
    }

    private List<Document> documents(String file, String... map) throws IOException {
        return read(file, map).stream().map(Document.class::cast).toList();
    }

    private List<Event> read(String file, String... map) throws IOException {
        String content = file.replace("$1", FIRST)
                .replace("$2", SECOND)
                .replace('|', '\n')
                .replace('\'', '"');
        Path path = Files.writeString(folder.resolve("file"), content + "\n");
        Hints hints = new Hints(null, null, Stream.of(map).map(FieldPath::parse).toList(), null, null, null);
        List<Event> events = new ArrayList<>();
        try (Input input = Input.open(
                List.of(path.toString()), new ReadOptions(hints, false, Clock.systemUTC(), System.in, notes::add))) {
            input.forEach((event, place) -> events.add(event));
        }
        return events;
    }
}
