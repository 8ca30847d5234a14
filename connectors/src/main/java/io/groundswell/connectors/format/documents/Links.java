package io.groundswell.connectors.format.documents;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Makes the relative links of a feed absolute. */
final class Links {
    private static final Pattern ABSOLUTE = Pattern.compile("\\s*[a-zA-Z][a-zA-Z0-9+.-]*:");

    private Links() {}

    static boolean isRelative(@Nullable String link) {
        return link != null && !link.isBlank() && !ABSOLUTE.matcher(link).lookingAt();
    }

    /** The link as a browser would follow it from the base. Without an absolute base, it stays as it is. */
    static @Nullable String resolve(@Nullable String base, @Nullable String link) {
        if (base == null || link == null || !isRelative(link)) {
            return link;
        }
        Element anchor = new Element("a").attr("href", link.strip());
        anchor.setBaseUri(base.strip());
        String absolute = anchor.absUrl("href");
        return absolute.isEmpty() ? link : absolute;
    }

    /** The first of the feed's own links that is, or can be made, a web address. Failing that, the URL that it came from. */
    static @Nullable String base(@Nullable String url, Stream<String> ownLinks) {
        return ownLinks.flatMap(link -> Stream.ofNullable(resolve(url, link)))
                .filter(link -> link.strip().matches("(?i)https?://.+"))
                .findFirst()
                .orElse(url);
    }
}
