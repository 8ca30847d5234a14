package io.groundswell.connectors.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.Site;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveSourcesTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Instant FIVE = Instant.parse("2022-02-24T05:00:00Z");

    private final SettableClock clock = new SettableClock();
    private final List<String> gdeltNotes = new ArrayList<>();
    private final List<String> sent = new CopyOnWriteArrayList<>();
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final Delivery delivery = new Delivery() {
        @Override
        public void send(Event event, boolean undirected) {
            events.add(event);
            sent.add(event instanceof Document document ? document.id() : ((Edge) event).target());
        }

        @Override
        public void flush() {}
    };

    @TempDir
    Path folder;

    private static byte[] feed(String... ids) {
        return ("<rss version='2.0'><channel>"
                        + Arrays.stream(ids)
                                .map(id -> "<item><guid>" + id + "</guid></item>")
                                .collect(Collectors.joining())
                        + "</channel></rss>")
                .getBytes(UTF_8);
    }

    @Test
    void aFeedIsAskedWithItsValidatorsAndOnlyWhatIsNewIsSent() throws IOException {
        try (Site site = new Site()) {
            List<String> validators = new CopyOnWriteArrayList<>();
            site.pages.put("/feed", exchange -> {
                validators.add(exchange.getRequestHeaders().getFirst("If-None-Match") + " "
                        + exchange.getRequestHeaders().getFirst("If-Modified-Since"));
                exchange.getResponseHeaders().add("ETag", "\"v1\"");
                exchange.getResponseHeaders().add("Last-Modified", "Thu, 24 Feb 2022 00:00:00 GMT");
                Site.answer(
                        exchange,
                        validators.size() == 1 ? 200 : 304,
                        validators.size() == 1 ? feed("urn:1") : new byte[0]);
            });
            PolledUrl source = new PolledUrl(site.url("/feed"), MINUTE, ReadOptions.defaults());
            assertThat(List.of(source.attempt(delivery), source.attempt(delivery)))
                    .containsOnly(MINUTE);
            site.serve("/feed", feed("urn:2", "urn:1"));
            source.attempt(delivery);
            assertThat(validators).containsExactly("null null", "\"v1\" Thu, 24 Feb 2022 00:00:00 GMT");
            assertThat(sent).containsExactly("urn:1", "urn:2");
        }
    }

    @Test
    void failuresBackOffRetryAfterIsObeyedAndAWrongAddressFailsAtOnce() throws IOException {
        try (Site site = new Site()) {
            assertThatThrownBy(() -> new PolledUrl(site.url("/typo"), MINUTE, ReadOptions.defaults()).attempt(delivery))
                    .hasMessageContainingAll("/typo", "404");
            PolledUrl source = new PolledUrl(site.url("/feed"), MINUTE, ReadOptions.defaults());
            site.pages.put("/feed", exchange -> Site.answer(exchange, 500, new byte[0]));
            assertThat(Stream.generate(() -> source.attempt(delivery).toMinutes())
                            .limit(8))
                    .containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L);
            site.pages.put("/feed", exchange -> {
                exchange.getResponseHeaders().add("Retry-After", "7200");
                Site.answer(exchange, 429, new byte[0]);
            });
            assertThat(source.attempt(delivery)).hasHours(2);
            site.serve("/feed", feed("urn:1"));
            assertThat(source.attempt(delivery)).isEqualTo(MINUTE);
        }
    }

    @Test
    void gdeltStartsAtTheNewestThenCatchesUpFromItsBookmarkOverAGap() throws IOException {
        try (Site site = new Site()) {
            Supplier<Gdelt> restart =
                    () -> new Gdelt(site.url("/"), folder.resolve("bookmark"), MINUTE, ReadOptions.defaults());
            publish(site, "20220224044500");
            publish(site, "20220224050000");
            restart.get().attempt(delivery);
            publish(site, "20220224051500");
            publish(site, "20220224054500");
            restart.get().attempt(delivery);
            restart.get().attempt(delivery);
            assertThat(sent).containsExactly("20220224050000-0", "20220224051500-0", "20220224054500-0");
            assertThat(folder.resolve("bookmark")).hasContent("20220224054500");
        }
    }

    @Test
    void gdeltWaitsForAFileWhose404IsCachedAndKeepsTheOrderAndThePace() throws IOException {
        try (Site site = new Site()) {
            Gdelt gdelt = gdeltAtFive(site);
            list(site, "20220224050000");
            assertThat(gdelt.attempt(delivery)).isEqualTo(MINUTE);
            publish(site, "20220224051500");
            for (int minute = 1; minute < 90; minute += 11) {
                clock.now = FIVE.plusSeconds(60L * minute);
                assertThat(gdelt.attempt(delivery)).isEqualTo(MINUTE);
            }
            assertThat(sent).isEmpty();
            publish(site, "20220224050000");
            list(site, "20220224051500");
            gdelt.attempt(delivery);
            assertThat(sent).containsExactly("20220224050000-0", "20220224051500-0");
            assertThat(gdeltNotes)
                    .filteredOn(note -> note.contains("404"))
                    .singleElement()
                    .asString()
                    .contains("not ready yet");
        }
    }

    @Test
    void gdeltSkipsFilesNinetyMinutesAfterTheyWereListedAndSaysHowToSendThem() throws IOException {
        try (Site site = new Site()) {
            Gdelt gdelt = gdeltAtFive(site);
            publish(site, "20220224050000");
            gdelt.attempt(delivery);
            // The service comes back after three hours, without two files.
            clock.now = FIVE.plus(Duration.ofHours(3));
            publish(site, "20220224054500");
            gdelt.attempt(delivery);
            clock.now = clock.now.plus(Duration.ofMinutes(89));
            gdelt.attempt(delivery);
            assertThat(sent).containsExactly("20220224050000-0");
            clock.now = clock.now.plus(MINUTE);
            gdelt.attempt(delivery);
            assertThat(sent).containsExactly("20220224050000-0", "20220224054500-0");
            assertThat(gdeltNotes)
                    .filteredOn(note -> note.startsWith("Skipped"))
                    .hasSize(2)
                    .last()
                    .asString()
                    .endsWith("groundswell ingest --skip-bad " + site.url("/20220224053000.gkg.csv.zip"));
        }
    }

    @Test
    void aSingleRunOfGdeltEndsWellBeforeAFileThatIsNotReady() throws IOException {
        try (Site site = new Site()) {
            Files.writeString(folder.resolve("bookmark"), "20220224043000");
            publish(site, "20220224050000");
            gdeltAtFive(site).catchUp(delivery);
            assertThat(sent).isEmpty();
            assertThat(folder.resolve("bookmark")).hasContent("20220224043000");
        }
    }

    private Gdelt gdeltAtFive(Site site) {
        return new Gdelt(
                site.url("/"),
                folder.resolve("bookmark"),
                MINUTE,
                new ReadOptions(Hints.NONE, false, clock, InputStream.nullInputStream(), gdeltNotes::add));
    }

    private static final class SettableClock extends Clock {
        Instant now = FIVE;

        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(now, zone);
        }
    }

    @Test
    void aGrowingFileGivesWholeLinesAndIsReadAgainWhenReplaced() throws Exception {
        Path file = Files.writeString(folder.resolve("edges"), "a b\na c");
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try {
            Future<Boolean> following = thread.submit(() -> {
                new GrowingFile(file.toString(), ReadOptions.defaults()).follow(delivery);
                return true;
            });
            Awaitility.await().until(() -> sent.equals(List.of("b")));
            Files.writeString(file, "d\n", StandardOpenOption.APPEND);
            Awaitility.await().until(() -> sent.equals(List.of("b", "cd")));
            Files.move(Files.writeString(folder.resolve("next"), "a e\n"), file, StandardCopyOption.REPLACE_EXISTING);
            Awaitility.await().until(() -> sent.equals(List.of("b", "cd", "e")));
            Files.writeString(file, "broken\n", StandardOpenOption.APPEND);
            assertThatThrownBy(() -> following.get(1, TimeUnit.MINUTES)).hasMessageContaining("line 2");
        } finally {
            thread.shutdownNow();
        }
    }

    @Test
    void anEdgeThatComesBackAtAUrlIsSentAgain() throws IOException {
        try (Site site = new Site()) {
            PolledUrl source = new PolledUrl(site.url("/log"), MINUTE, ReadOptions.defaults());
            for (String log : List.of("I a b\nD a b\n", "I a b\nD a b\nI a b\n")) {
                site.serve("/log", log.getBytes(UTF_8));
                source.attempt(delivery);
            }
            assertThat(events).extracting(Event::op).containsExactly(Op.INSERT, Op.DELETE, Op.INSERT);
        }
    }

    /** Each part comes only when the reader waits for it. */
    private void followPipe(List<String> notes, byte[]... parts) throws InterruptedException {
        InputStream pipe = new SequenceInputStream(Collections.enumeration(
                Stream.of(parts).map(ByteArrayInputStream::new).toList()));
        new GrowingFile("-", new ReadOptions(Hints.NONE, false, Clock.systemUTC(), pipe, notes::add)).follow(delivery);
    }

    @Test
    void aHeaderThatComesAloneWaitsForItsFirstRecord() throws InterruptedException {
        followPipe(
                new ArrayList<>(),
                "title,date,tags\n".getBytes(UTF_8),
                "T,2022-02-24,a\n".getBytes(UTF_8),
                "U,2022-02-25,a|b\n".getBytes(UTF_8));
        assertThat(events)
                .extracting(event -> ((Document) event).concepts())
                .containsExactly(List.of("a"), List.of("a", "b"));
        assertThat(events.get(0).time()).isEqualTo("2022-02-24T00:00:00Z");
    }

    @Test
    void followingSaysSoIfDocumentsHaveNoContentOrAreInAnArchive() throws Exception {
        List<String> notes = new ArrayList<>();
        followPipe(notes, "{\"id\":\"1\",\"title\":\"x\"}\n".getBytes(UTF_8));
        assertThat(notes).containsExactly("-: JSON lines, without a time");
        followPipe(notes, "{\"id\":\"1\",\"code\":\"x\"}\n".getBytes(UTF_8));
        assertThat(notes).last().asString().contains("no title, text, concepts or entities");
        assertThatThrownBy(() -> followPipe(notes, Site.zip("edges", "a b\n")))
                .hasMessageContaining("cannot be followed");
    }

    private static void publish(Site site, String stamp) throws IOException {
        site.serve("/" + stamp + ".gkg.csv.zip", Site.zip(stamp + ".gkg.csv", Site.gkgRow(stamp)));
        list(site, stamp);
    }

    private static void list(Site site, String stamp) {
        site.serve(
                "/lastupdate.txt",
                ("1 aa " + site.url("/x/" + stamp + ".export.CSV.zip") + "\n2 bb "
                                + site.url("/x/" + stamp + ".gkg.csv.zip") + "\n")
                        .getBytes(UTF_8));
    }
}
