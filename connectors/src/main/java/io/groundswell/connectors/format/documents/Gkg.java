package io.groundswell.connectors.format.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.DocumentIds;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.serdes.event.Times;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * GDELT's Global Knowledge Graph. Themes are concepts; persons, organisations and places are entities; and the article's
 * tone is the sentiment of all of them.
 */
public enum Gkg implements Dialect {
    /** DATE NUMARTS COUNTS THEMES LOCATIONS PERSONS ORGANIZATIONS TONE CAMEOEVENTIDS SOURCES SOURCEURLS. */
    VERSION_1(1, 11, 0, 9, 10, 3, 4, 5, 6, 7),
    /**
     * Starts with GKGRECORDID and DATE. Each list of version 1 is followed by an enhanced copy, which only adds text
     * offsets and is not read. The last column holds extras in XML, the title among them.
     */
    VERSION_2(2, 27, 1, 3, 4, 7, 9, 11, 13, 15);

    public static final FileFormat FORMAT = FileFormat.text("gkg", Gkg::recognises, (start, hints, dates) -> of(start));

    /** Tone runs from -100 to 100, and most articles lie within 10 of zero. */
    private static final double NEUTRAL_TONE = 1;

    private static final Pattern START = Pattern.compile("\\d{14}-T?\\d+\t\\d{14}\t|\\d{8}\t\\d+\t|DATE\tNUMARTS\t");
    private static final Pattern TITLE = Pattern.compile("<PAGE_TITLE>([^<]*)</PAGE_TITLE>");
    private static final Pattern CHARACTER = Pattern.compile("&#x(\\p{XDigit}{1,5});");

    /** GDELT's gazetteer has names with a damaged letter. It is shown as U+FFFD, as a malformed byte is. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\s\\x85]]");

    private final int version;
    private final int width;
    private final int date;
    private final int source;
    private final int url;
    private final int themes;
    private final int places;
    private final int persons;
    private final int organisations;
    private final int tone;

    Gkg(
            int version,
            int width,
            int date,
            int source,
            int url,
            int themes,
            int places,
            int persons,
            int organisations,
            int tone) {
        this.version = version;
        this.width = width;
        this.date = date;
        this.source = source;
        this.url = url;
        this.themes = themes;
        this.places = places;
        this.persons = persons;
        this.organisations = organisations;
        this.tone = tone;
    }

    private static boolean recognises(FileStart start) {
        return Majority.passes(
                start.lines(),
                line -> START.matcher(line.text()).lookingAt()
                        && line.text().split("\t", -1).length >= VERSION_1.width);
    }

    private static Gkg of(FileStart start) {
        return Majority.passes(start.lines(), line -> line.text().split("\t", -1).length == VERSION_1.width)
                ? VERSION_1
                : VERSION_2;
    }

    @Override
    public String description() {
        return "GDELT GKG " + version;
    }

    @Override
    public EventReader open(InputStream content) {
        Lines lines = new Lines(content);
        return new EventReader() {
            @Override
            public @Nullable Event next() throws IOException {
                while (lines.advance()) {
                    if (!lines.isBlank() && !lines.startsWithAny("DG")) {
                        // Decoded leniently: GDELT's files have a few malformed bytes, in quotations that are not used.
                        return document(new String(lines.bytes(), UTF_8));
                    }
                }
                return null;
            }

            @Override
            public long line() {
                return lines.number();
            }
        };
    }

    private Document document(String line) {
        String[] cells = line.split("\t", -1);
        if (cells.length <= Math.max(tone, url) || cells.length > width || !cells[date].matches("\\d{8}(\\d{6})?")) {
            throw new InvalidEvent("expected the " + width + " columns of GKG " + version + ", found " + cells.length
                    + " in " + InvalidEvent.excerpt(line));
        }
        Sentiment sentiment = sentiment(cells[tone].split(",", -1)[0]);
        // A place is type#name#country#…
        Stream<String> placeNames = items(cells[places])
                .map(place -> place.split("#", -1))
                .filter(parts -> parts.length > 1)
                .map(parts -> parts[1]);
        List<Entity> entities = Stream.of(items(cells[persons]), items(cells[organisations]), placeNames)
                .flatMap(names -> names)
                .map(name -> new Entity(name, sentiment))
                .toList();
        String time = cells[date].substring(0, 8) + "T" + (cells[date] + "000000").substring(8, 14);
        // A row of version 1 stands for all articles with the same set of names. It has no id, so the row is hashed.
        String id = this == VERSION_2 ? cells[0] : DocumentIds.of(line);
        String link = cells[url].split("<UDIV>", -1)[0];
        return Events.checked(new Document(
                id,
                Op.INSERT,
                Times.parse(time),
                title(cells[cells.length - 1]),
                link.startsWith("http") ? link : null,
                null,
                items(cells[source]).findFirst().orElse(null),
                List.of(),
                items(cells[themes]).toList(),
                entities));
    }

    private static Stream<String> items(String list) {
        return Arrays.stream(CONTROL.matcher(list).replaceAll("\uFFFD").split(";", -1))
                .filter(item -> !item.isBlank());
    }

    private static @Nullable Sentiment sentiment(String tone) {
        if (!Cells.isNumber(tone)) {
            return null;
        }
        double value = Double.parseDouble(tone);
        return value > NEUTRAL_TONE
                ? Sentiment.POSITIVE
                : value < -NEUTRAL_TONE ? Sentiment.NEGATIVE : Sentiment.NEUTRAL;
    }

    private static @Nullable String title(String extras) {
        Matcher title = TITLE.matcher(extras);
        return !title.find()
                ? null
                : CHARACTER
                        .matcher(title.group(1))
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                        .replace("&amp;", "&");
    }
}
