package io.groundswell.connectors.format.documents;

import com.rometools.rome.feed.module.DCModule;
import com.rometools.rome.feed.module.DCSubject;
import com.rometools.rome.feed.synd.SyndCategory;
import com.rometools.rome.feed.synd.SyndContent;
import com.rometools.rome.feed.synd.SyndEntry;
import com.rometools.rome.feed.synd.SyndFeed;
import com.rometools.rome.feed.synd.SyndPerson;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.SyndFeedInput;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Op;
import java.io.IOException;
import java.io.InputStream;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdom2.Element;
import org.jdom2.Namespace;
import org.jspecify.annotations.Nullable;

/** RSS 1 and 2, and Atom. */
public final class XmlFeed extends NewsFeed {
    public static final FileFormat FORMAT = FileFormat.xml(
            "feed", XmlFeed::recognises, (start, hints, dates) -> new XmlFeed(hints.url()).checked(start));

    private static final Pattern MARKUP =
            Pattern.compile("<(\\?xml|!--|!doctype|html|rss|feed|rdf:).*", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private static final Namespace DUBLIN_CORE = Namespace.getNamespace(DCModule.URI);

    private final @Nullable String url;

    private XmlFeed(@Nullable String url) {
        super("RSS or Atom feed");
        this.url = url;
    }

    private static boolean recognises(FileStart start) {
        return MARKUP.matcher(start.firstLine()).matches()
                || start.startsWith(0xFF, 0xFE, '<', 0)
                || start.startsWith(0xFE, 0xFF, 0, '<');
    }

    @Override
    List<Supplier<Document>> items(InputStream content) throws IOException {
        Element root = FeedXml.parse(content);
        // ROME drops xml:base, so each entry is paired with the element that it was made from.
        Element channel = children(root, "channel").findFirst().orElse(root);
        List<Element> elements = Stream.of(
                        children(root, "entry"),
                        children(channel, "item"),
                        channel.equals(root) ? Stream.<Element>empty() : children(root, "item"))
                .flatMap(items -> items)
                .toList();
        refuseTooMany(elements.size());
        SyndFeed feed = feed(root);
        String base = Links.base(
                url,
                Stream.concat(
                        Stream.ofNullable(feed.getLink()),
                        children(channel, "link")
                                .filter(link -> "self".equals(link.getAttributeValue("rel")))
                                .map(XmlFeed::address)));
        List<String> feedAuthors = authors(channel);
        List<SyndEntry> entries = feed.getEntries();
        return IntStream.range(0, entries.size())
                .<Supplier<Document>>mapToObj(at -> () -> document(
                        feed,
                        entries.get(at),
                        elements.size() == entries.size() ? elements.get(at) : channel,
                        base,
                        feedAuthors))
                .toList();
    }

    private static SyndFeed feed(Element root) {
        try {
            return new SyndFeedInput(false, Locale.US).build(root.getDocument());
        } catch (FeedException | RuntimeException e) {
            // ROME throws all kinds of unchecked exceptions at elements that it does not expect.
            throw FeedXml.notAFeed(
                    0,
                    "its root is <" + root.getName()
                            + ">, and it is not valid RSS or Atom. Convert it to CSV or JSON lines");
        }
    }

    private static Document document(
            SyndFeed feed, SyndEntry entry, Element item, @Nullable String base, List<String> feedAuthors) {
        Date date = entry.getPublishedDate() != null ? entry.getPublishedDate() : entry.getUpdatedDate();
        List<String> authors = Stream.of(
                        entry.getAuthors().stream()
                                .map(SyndPerson::getName)
                                .filter(Objects::nonNull)
                                .toList(),
                        authors(item),
                        Stream.ofNullable(entry.getAuthor())
                                .filter(name -> !name.isBlank())
                                .toList(),
                        children(item, "source")
                                .flatMap(source -> authors(source).stream())
                                .toList())
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(feedAuthors);
        List<String> concepts = Stream.concat(
                        entry.getCategories().stream().map(SyndCategory::getName), subjects(entry))
                .filter(Objects::nonNull)
                .map(FeedText::ofUndeclared)
                .toList();
        // Users' stored documents depend on the id, so it is made from the title and the link as the feed writes them.
        String title = entry.getTitle() == null ? null : entry.getTitle().strip();
        return new Document(
                id(feed.getLink(), entry.getUri(), entry.getLink(), title),
                Op.INSERT,
                date == null ? null : date.toInstant(),
                plain(feed, entry.getTitleEx()),
                link(entry.getLink(), item, base),
                null,
                plain(feed, feed.getTitleEx()),
                authors.stream().map(FeedText::ofUndeclared).toList(),
                concepts,
                List.of(),
                text(entry));
    }

    /** A title as plain text. Atom says whether it is HTML, and RSS does not. */
    private static @Nullable String plain(SyndFeed feed, @Nullable SyndContent title) {
        if (title == null || title.getValue() == null) {
            return null;
        }
        if (!feed.getFeedType().startsWith("atom")) {
            return FeedText.ofUndeclared(title.getValue());
        }
        return Objects.toString(title.getType(), "").contains("html")
                ? FeedText.ofHtml(title.getValue())
                : title.getValue();
    }

    /** The names in an element's Atom authors, or else in its Dublin Core creators. */
    private static List<String> authors(Element parent) {
        List<Element> names = children(parent, "author")
                .flatMap(author -> children(author, "name"))
                .toList();
        return (names.isEmpty() ? parent.getChildren("creator", DUBLIN_CORE) : names)
                .stream()
                        .map(Element::getTextTrim)
                        .filter(name -> !name.isEmpty())
                        .toList();
    }

    /** Resolves an item's link. A guid that ROME gives in place of a missing link is no relative address, and stays. */
    private static @Nullable String link(@Nullable String link, Element item, @Nullable String base) {
        return link == null
                ? null
                : children(item, "link")
                        .filter(element -> address(element).equals(link.strip()))
                        .findFirst()
                        .map(element -> Links.resolve(base(element, base), link))
                        .orElse(link);
    }

    /** The base of the links in an element: each xml:base from the root down is resolved against the one before. */
    private static @Nullable String base(@Nullable Element element, @Nullable String outermost) {
        if (element == null) {
            return outermost;
        }
        String outer = base(element.getParentElement(), outermost);
        String own = element.getAttributeValue("base", Namespace.XML_NAMESPACE);
        return own == null || own.isBlank() ? outer : Links.resolve(outer, own);
    }

    private static String address(Element link) {
        return link.getAttributeValue("href", link.getText()).strip();
    }

    /** The children with this name, in any namespace. */
    private static Stream<Element> children(Element parent, String name) {
        return parent.getChildren().stream().filter(child -> child.getName().equals(name));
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
