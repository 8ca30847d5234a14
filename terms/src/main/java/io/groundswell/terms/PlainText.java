package io.groundswell.terms;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeVisitor;

/** Removes markup, URLs and mail addresses from a text that may be plain or HTML. */
public final class PlainText {
    /** The characters of input that are read, markup included. */
    public static final int MAX_INPUT = 200_000;

    private static final String COMMON_TAGS =
            "p|br|hr|div|span|img|li|ul|ol|h[1-6]|em|strong|table|tr|td|script|style|html|body";

    /**
     * What only HTML has: an end tag, a comment, a tag with an attribute, or a common tag. Neither {@code a < b} nor
     * {@code List<String>} matches.
     */
    private static final Pattern MARKUP = Pattern.compile("<(?:/[a-zA-Z][\\w:]{0,20}>|!--|!(?i:doctype)"
            + "|[a-zA-Z]\\w{0,20}\\s{1,20}[\\w:-]{1,30}=[\"'\\w]|(?:" + COMMON_TAGS + "|BR|HR) ?/?>)");

    private static final Pattern ENTITY = Pattern.compile("&(?:#\\d{1,7}|#[xX]\\p{XDigit}{1,6}|[a-zA-Z]\\w{1,30});");

    /** A URL or a mail address. The look-behind lets only the start of a word begin a scan, which keeps the time linear. */
    private static final Pattern ADDRESS = Pattern.compile(
            "(?:(?:https?|ftp)://|(?<![\\w.+@-])(?:www\\."
                    + "|[\\w.+-]++@(?=[\\w-]++\\.\\w)|(?:[\\w-]++\\.){1,4}(?:com|org|net|gov|edu|co|io|ly|be|me)/))"
                    + "[^\\s<>\"\\u00a0\\u2000-\\uffff]*+",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private PlainText() {}

    /**
     * The readable text in the first {@link #MAX_INPUT} characters. Scripts and styles are dropped, entities are decoded,
     * and a blank line separates blocks such as paragraphs.
     */
    public static String of(String text) {
        String plain = cut(text, MAX_INPUT);
        if (plain.indexOf('<') >= 0 && MARKUP.matcher(plain).find()) {
            plain = fromHtml(plain);
        } else if (plain.indexOf('&') >= 0) {
            plain = ENTITY.matcher(plain)
                    .replaceAll(entity -> Matcher.quoteReplacement(Parser.unescapeEntities(entity.group(), true)));
        }
        if (plain.indexOf('/') >= 0 || plain.indexOf('@') >= 0 || plain.contains("www.") || plain.contains("WWW.")) {
            plain = ADDRESS.matcher(plain).replaceAll(address -> closingPunctuation(address.group()));
        }
        return plain;
    }

    /** At most {@code limit} characters of the text. The cut falls between words, if a space is near. */
    static String cut(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        for (int end = limit; end > limit - TermExtractor.MAX_TERM_LENGTH; end--) {
            if (Character.isWhitespace(text.charAt(end))) {
                return text.substring(0, end);
            }
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(limit)) ? limit - 1 : limit);
    }

    /** Punctuation at the end of an address belongs to the sentence. */
    private static String closingPunctuation(String address) {
        int end = address.length();
        while (end > 0 && ".,;:!?)".indexOf(address.charAt(end - 1)) >= 0) {
            end--;
        }
        return address.substring(end);
    }

    private static String fromHtml(String html) {
        Element body = Jsoup.parseBodyFragment(html).body();
        StringBuilder text = new StringBuilder();
        body.traverse(new NodeVisitor() {
            @Override
            public void head(Node node, int depth) {
                // The content of a script or a style is not a TextNode.
                if (node instanceof TextNode words) {
                    text.append(SPACES.matcher(words.getWholeText()).replaceAll(" "));
                }
                tail(node, depth);
            }

            @Override
            public void tail(Node node, int depth) {
                boolean breaks = node instanceof Element element && (element.isBlock() || element.nameIs("br"));
                if (breaks && !text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
                    text.append("\n\n");
                }
            }
        });
        return text.toString().strip();
    }
}
