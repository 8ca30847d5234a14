package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.Site;
import io.groundswell.connectors.format.Hints;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.DateOrder;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way of saving a file gives the clean file's events, or a message that says what to do. */
class FileFormatsTest {
    private static final String EDGE =
            "{\"source\":\"Zoë\",\"target\":\"b\",\"op\":\"insert\",\"time\":\"2022-02-24T00:00:00Z\"}";
    private static final String DOCUMENT =
            "{\"id\":\"1\",\"time\":\"2022-02-24T00:00:00Z\",\"title\":\"Gas\",\"concepts\":[\"A\",\"B\"]}";

    @TempDir
    Path folder;

    private Hints hints = Hints.NONE;
    private boolean undirected;

    private List<String> read(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("file"), content);
        List<String> events = new ArrayList<>();
        try (Input input = Input.open(
                List.of(file.toString()), new ReadOptions(hints, false, Clock.systemUTC(), System.in, line -> {}))) {
            undirected = input.undirected();
            input.forEach((event, place) -> events.add(EventJson.write(event)));
        }
        return events;
    }

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private List<String> pairs(String text) throws IOException {
        return read(text).stream()
                .map(json -> (Edge) EventJson.parse(json.getBytes(UTF_8), null))
                .map(edge -> (edge.op() == Op.DELETE ? "-" : "") + edge.source() + ">" + edge.target())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void theEncodingIsDetected(String charset) throws IOException {
        assertThat(read("source,target,time\r\nZoë,b,2022-02-24\r\n".getBytes(Charset.forName(charset))))
                .containsExactly(EDGE);
    }

    @Test
    void anotherCodePageIsAskedFor() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        assertThatThrownBy(() -> read("Київ,Львів\n".getBytes(cyrillic))).hasMessageContaining("--encoding");
        hints = new Hints(null, null, List.of(), cyrillic, null, null);
        assertThat(read("Київ,Львів\n".getBytes(cyrillic)).get(0)).contains("Київ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "24/02/2022",
                "2/24/2022 12:00 AM",
                "24.02.2022",
                "2022/2/24",
                "24 Feb 2022",
                "24-Feb-2022",
                "February 24th, 2022",
                "Wed, 23 Feb 2022 19:00:00 EST",
                "Thu Feb 24 01:00:00 +0100 2022",
                "1645660800.0",
                "1645660800000"
            })
    void usualSpellingsOfADateAreReadBelowATitle(String date) throws IOException {
        assertThat(read("Messages from Ann to Bob\n\nSOURCE;Target;Date\nZoë;b;" + date + "\n;;\n"))
                .containsExactly(EDGE);
    }

    @Test
    void anAmbiguousDateIsSettledByTheOthersOrByTheOption() throws IOException {
        assertThatThrownBy(() -> read("a,b,03/04/2022\n")).hasMessageContainingAll("line 1", "--date-order");
        assertThat(read("a,b,03/04/2022\na,c,03/25/2022\n").get(0)).contains("2022-03-04");
        hints = new Hints(null, null, List.of(), null, DateOrder.DMY, null);
        assertThat(read("a,b,03/04/2022\n").get(0)).contains("2022-04-03");
    }

    @Test
    void publishedGraphsAreReadAsTheyDeclare() throws IOException {
        assertThat(pairs("%%MatrixMarket matrix coordinate pattern symmetric\n% note\n3 3 2\n2 1\n3 1\n"))
                .containsExactly("2>1", "3>1");
        assertThat(undirected).isTrue();
        assertThat(pairs("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 1 0.5\n"))
                .containsExactly("row:1>column:1");
        assertThat(pairs("% asym unweighted\n1 2 +1 1645660800\n1 2 -1 1645660801\n"))
                .containsExactly("1>2", "-1>2");
        assertThat(pairs("% asym signed\n1 2 +1\n1 3 -1\n")).containsExactly("1>2", "1>3");
        assertThat(pairs("% bip unweighted\n1 1\n")).containsExactly("left:1>right:1");
        assertThat(pairs("Source,Target,Type\ra,b,Directed\rb,c,Undirected\r")).containsExactly("a>b", "b>c", "c>b");
        assertThat(pairs("Source,Target,Type\ra,b,Undirected\r")).containsExactly("a>b");
        assertThat(undirected).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{\"id\":1,\"time\":\"2022-02-24\",\"title\":\"Gas\",\"concepts\":[\"A\",\"B\"]}]",
                "{\n\"id\":\"1\",\n\"date\":\"24 Feb 2022\",\"headline\":\"Gas\",\"tags\":[{\"name\":\"A\"},\"B\"]\n}",
                "My export\nID,Date,Title,Topics,note\n1,2022-02-24,Gas,A; B,\"two\nlines\"\n\n",
                "id\ttime\ttitle\tconcepts\n1\t1645660800\tGas\t['A', 'B']\n"
            })
    void documentsComeAsJsonOrAsTables(String text) throws IOException {
        assertThat(read(text)).containsExactly(DOCUMENT);
    }

    @Test
    void documentsComeAsAnAvroContainer() throws IOException {
        Schema schema = SchemaBuilder.record("Article")
                .fields()
                .requiredString("id")
                .requiredLong("time")
                .requiredString("title")
                .name("tags")
                .type()
                .array()
                .items()
                .stringType()
                .noDefault()
                .endRecord();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
            writer.setCodec(CodecFactory.deflateCodec(6)).create(schema, bytes);
            for (int block = 0; block < 2; block++) {
                writer.append(new GenericRecordBuilder(schema)
                        .set("id", "1")
                        .set("time", 1645660800L)
                        .set("title", "Gas")
                        .set("tags", List.of("A", "B"))
                        .build());
                writer.flush();
            }
        }
        assertThat(read(bytes.toByteArray())).containsExactly(DOCUMENT, DOCUMENT);
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 20)))
                .isInstanceOf(BadInput.class);
    }

    @Test
    void nestedFieldsAreMappedAndAMissingIdIsAlwaysDerivedAlike() throws IOException {
        String record =
                "{\"about\":{\"all\":[{\"n\":\"A\"},{\"n\":\"B\"}]},\"from\":[{\"page\":\"https://wire.example/1\"}]}";
        hints = new Hints(
                null,
                null,
                List.of(FieldPath.parse("concepts=about.all.n"), FieldPath.parse("url=from[0].page")),
                null,
                null,
                null);
        assertThat(read(record))
                .containsExactly(
                        "{\"id\":\"52ee964a753fa2c539c5794cccfbb730\",\"url\":\"https://wire.example/1\",\"concepts\":[\"A\",\"B\"]}");
        assertThatThrownBy(() -> read("{\"abuot\":1}")).hasMessageContainingAll("concepts=about.all.n", "abuot");
    }

    @Test
    void aNodeNamedLikeAFieldDoesNotMakeDocumentsOfEdges() throws IOException {
        assertThat(pairs("dog,animal\nanimal,entity\nbook,title\n"))
                .containsExactly("dog>animal", "animal>entity", "book>title");
        assertThatThrownBy(() -> read("thing,entity\ndog,animal\n"))
                .hasMessageContainingAll("line 1", "--input-format");
    }

    @Test
    void aMarkBetweenTagsCountsThoughTheFirstRowsHaveNone() throws IOException {
        assertThat(read("id,tags\n" + "1,A\n".repeat(3000) + "2,A|B\n"))
                .last()
                .asString()
                .contains("[\"A\",\"B\"]");
    }

    @Test
    void aJsonArrayIsReadByTheRulesOfJsonLines() throws IOException {
        assertThat(pairs("[{\"source\":1.10,\"target\":1.1}]")).containsExactly("1.10>1.1");
        assertThatThrownBy(() -> read("[{\"source\":1,\"target\":2,\"target\":3}]"))
                .hasMessageContaining("target");
    }

    @Test
    void aFeedItemWhoseDateCannotBeReadHasNone() throws IOException {
        assertThat(
                        read(
                                "{\"version\":\"https://jsonfeed.org/version/1\",\"items\":[{\"id\":\"urn:1\",\"tags\":[\"A\"],\"date_published\":\"yesterday\"}]}"))
                .containsExactly("{\"id\":\"urn:1\",\"concepts\":[\"A\"]}");
    }

    @Test
    void documentsWithoutContentAndTagsThatMightBeSeveralAreExplained() {
        assertThatThrownBy(() -> read("url,code,size\nhttps://wire.example/1,Gas,3\n"))
                .hasMessageContainingAll("no title, text", "url, code, size", "--map text=", "--map concepts=");
        assertThatThrownBy(() -> read("id,tags\n1,A\n2,B\n3,\"Rome, Italy\"\n"))
                .hasMessageContaining("--tag-separator");
        assertThatThrownBy(() -> read("id,date,tags\n1,44616,A\n")).hasMessageContaining("very small for a Unix time");
    }

    @Test
    void bothVersionsOfGkgAreRead() throws IOException {
        String entities =
                "\"concepts\":[\"FLOOD\",\"RAIL\"],\"entities\":[{\"name\":\"the mayor\",\"sentiment\":\"negative\"},{\"name\":\"river board\",\"sentiment\":\"negative\"},{\"name\":\"Norland\",\"sentiment\":\"negative\"}]}";
        assertThat(read(Site.gkgRow("20220224051500")))
                .containsExactly(
                        "{\"id\":\"20220224051500-0\",\"time\":\"2022-02-24T05:15:00Z\",\"title\":\"Café floods\",\"url\":\"https://wire.example/1\",\"source\":\"wire.example\","
                                + entities);
        assertThat(
                        read(
                                "20220224\t2\t\tFLOOD;RAIL\t1#Norland#NL\tthe mayor\triver board\t-2,1\t\twire.example;b.example\thttps://wire.example/1<UDIV>https://b.example/\n"))
                .singleElement()
                .asString()
                .endsWith(
                        "\"time\":\"2022-02-24T00:00:00Z\",\"url\":\"https://wire.example/1\",\"source\":\"wire.example\","
                                + entities);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<rss version='2.0' xmlns:dc='http://purl.org/dc/elements/1.1/'><channel><title>Wire</title><item><guid isPermaLink='false'>urn:x:1</guid><title>Gas</title><pubDate>Thu, 24 Feb 2022 00:00:00 GMT</pubDate><dc:creator>Desk</dc:creator><category>A</category></item></channel></rss>",
                "<feed xmlns='http://www.w3.org/2005/Atom'><title>Wire</title><entry><id>urn:x:1</id><title>Gas</title><updated>2022-02-24T00:00:00Z</updated><author><name>Desk</name></author><category term='A'/></entry></feed>",
                "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://purl.org/rss/1.0/' xmlns:dc='http://purl.org/dc/elements/1.1/'><channel><title>Wire</title></channel><item rdf:about='urn:x:1'><title>Gas</title><dc:date>2022-02-24T00:00:00Z</dc:date><dc:creator>Desk</dc:creator><dc:subject>A</dc:subject></item></rdf:RDF>",
                "{\"version\":\"https://jsonfeed.org/version/1.1\",\"title\":\"Wire\",\"authors\":[{\"name\":\"Desk\"}],\"items\":[{\"id\":\"urn:x:1\",\"title\":\"Gas\",\"date_published\":\"2022-02-24T00:00:00Z\",\"tags\":[\"A\"]}]}"
            })
    void everyKindOfFeedGivesTheSameDocument(String feed) throws IOException {
        assertThat(read(feed))
                .containsExactly(
                        "{\"id\":\"urn:x:1\",\"time\":\"2022-02-24T00:00:00Z\",\"title\":\"Gas\",\"source\":\"Wire\",\"authors\":[\"Desk\"],\"concepts\":[\"A\"]}");
    }

    @Test
    void noExternalEntityIsResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "PRIVATE");
        try (Site site = new Site()) {
            String doctype = "<!DOCTYPE rss SYSTEM '" + site.url("/dtd") + "' [<!ENTITY file SYSTEM '" + other.toUri()
                    + "'><!ENTITY web SYSTEM '" + site.url("/entity") + "'>]>";
            assertThat(read(doctype
                            + "<rss version='2.0'><channel><item><title>Gas&file;&web;</title></item></channel></rss>"))
                    .singleElement()
                    .asString()
                    .contains("\"title\":\"Gas\"");
            assertThat(site.requested).isEmpty();
        }
    }

    @Test
    void archivesAreUnpackedUpToALimit() throws IOException {
        assertThat(read(Site.zip(
                        "b/edges.txt", "Zoë b 2022-02-24\n", "__MACOSX/._edges.txt", "junk", "news.jsonl", DOCUMENT)))
                .containsExactly(EDGE, DOCUMENT);
        ByteArrayOutputStream bzip2 = new ByteArrayOutputStream();
        try (OutputStream out = new BZip2CompressorOutputStream(bzip2)) {
            out.write(DOCUMENT.getBytes(UTF_8));
        }
        assertThat(read(bzip2.toByteArray())).containsExactly(DOCUMENT);

        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip)) {
            byte[] blankLines = (" ".repeat(999) + "\n").repeat(1000).getBytes(UTF_8);
            for (int i = 0; i < 200; i++) {
                out.write(blankLines);
            }
        }
        assertThatThrownBy(() -> read(gzip.toByteArray())).hasMessageContaining("expands to more than 200 times");
    }
}
