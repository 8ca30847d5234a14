package io.groundswell.connectors.format.documents;

import com.rometools.rome.feed.module.DCModule;
import com.rometools.rome.feed.module.DCSubject;
import com.rometools.rome.feed.synd.SyndCategory;
import com.rometools.rome.feed.synd.SyndContent;
import com.rometools.rome.feed.synd.SyndEntry;
import com.rometools.rome.feed.synd.SyndFeed;
import com.rometools.rome.feed.synd.SyndPerson;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.ParsingFeedException;
import com.rometools.rome.io.SyndFeedInput;
import com.rometools.rome.io.XmlReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import java.io.IOException;
import java.io.InputStream;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** RSS 1 and 2, and Atom. */
public final class XmlFeed extends NewsFeed {
    public static final FileFormat FORMAT =
            FileFormat.xml("feed", XmlFeed::recognises, (start, hints, dates) -> new XmlFeed());

    private static final Pattern MARKUP =
            Pattern.compile("<(\\?xml|!--|!doctype|html|rss|feed|rdf:).*", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private XmlFeed() {}

    private static boolean recognises(FileStart start) {
        return MARKUP.matcher(start.firstLine()).matches()
                || start.startsWith(0xFF, 0xFE, '<', 0)
                || start.startsWith(0xFE, 0xFF, 0, '<');
    }

    @Override
    public String description() {
        return "RSS or Atom feed";
    }

    @Override
    List<Supplier<Document>> items(InputStream content) throws IOException {
        SyndFeedInput input = new SyndFeedInput(false, Locale.US);
        // Old feeds declare a DOCTYPE. The parser, ROME, never loads it, nor any external entity.
        input.setAllowDoctypes(true);
        try {
            SyndFeed feed = input.build(new XmlReader(content));
            return feed.getEntries().stream()
                    .<Supplier<Document>>map(entry -> () -> document(feed, entry))
                    .toList();
        } catch (FeedException | IllegalArgumentException e) {
            long line = e instanceof ParsingFeedException parsing ? Math.max(0, parsing.getLineNumber()) : 0;
            throw new UnreadableContent(
                    line,
                    "this XML or HTML is not a feed, and is not supported: "
                            + InvalidEvent.printable(String.valueOf(e.getMessage()), 160));
        }
    }

    private static Document document(SyndFeed feed, SyndEntry entry) {
        Date date = entry.getPublishedDate() != null ? entry.getPublishedDate() : entry.getUpdatedDate();
        List<String> authors = (entry.getAuthors().isEmpty()
                        ? Stream.ofNullable(entry.getAuthor())
                        : entry.getAuthors().stream().map(SyndPerson::getName))
                .filter(Objects::nonNull)
                .toList();
        List<String> concepts = Stream.concat(
                        entry.getCategories().stream().map(SyndCategory::getName), subjects(entry))
                .filter(Objects::nonNull)
                .toList();
        String title = entry.getTitle() == null ? null : entry.getTitle().strip();
        return new Document(
                id(feed.getLink(), entry.getUri(), entry.getLink(), title),
                Op.INSERT,
                date == null ? null : date.toInstant(),
                title,
                entry.getLink(),
                null,
                feed.getTitle(),
                authors,
                concepts,
                List.of(),
                text(entry));
    }

    /** The item's summary, or else its content. */
    private static @Nullable String text(SyndEntry entry) {
        return Stream.concat(Stream.ofNullable(entry.getDescription()), entry.getContents().stream())
                .map(SyndContent::getValue)
                .filter(text -> text != null && !text.isBlank())
                .findFirst()
                .orElse(null);
    }

    /** RSS 1 has no categories of its own, and uses Dublin Core's. */
    private static Stream<String> subjects(SyndEntry entry) {
        return entry.getModule(DCModule.URI) instanceof DCModule core
                ? core.getSubjects().stream().map(DCSubject::getValue)
                : Stream.empty();
    }
}
