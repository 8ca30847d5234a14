package io.groundswell.connectors.format.documents;

import io.groundswell.serdes.event.Limits;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;

/** Turns the HTML in a feed's titles and names into plain text. */
final class FeedText {
    private static final Pattern TAG = Pattern.compile(
            "</(?:a|b|i|u|em|strong|span|sub|sup|code|cite|p|div|small|mark|font)>|<br ?/?>", Pattern.CASE_INSENSITIVE);
    private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,32};");

    private FeedText() {}

    /** The text of what the feed declares to be HTML. */
    static String ofHtml(String html) {
        // A longer title is refused in any case, and parsing it could take much memory.
        return html.length() > 8 * Limits.TITLE_LENGTH
                ? html
                : Jsoup.parseBodyFragment(html).text();
    }

    /**
     * The text of a value that may or may not be HTML, as in RSS. Only a closing tag or a whole entity counts as HTML, so
     * "AT&amp;T" and "List&lt;T&gt;" stay as they are.
     */
    static String ofUndeclared(String value) {
        return TAG.matcher(value).find()
                ? ofHtml(value)
                : ENTITY.matcher(value)
                        .replaceAll(entity -> Matcher.quoteReplacement(Parser.unescapeEntities(entity.group(), true)));
    }
}
