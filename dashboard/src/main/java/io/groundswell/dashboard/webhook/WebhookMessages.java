package io.groundswell.dashboard.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.dashboard.http.StoryAlert;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the webhook is sent. The {@code text} of each body makes it a message for Slack too. */
final class WebhookMessages {
    private static final int HEADLINES = 3;

    /** In code points. A title may be a whole post. */
    private static final int LONGEST_LINE = 200;

    record AlertBody(
            String text, boolean mrkdwn, @JsonUnwrapped Trend trend, Window window) {}

    record StoryBody(
            String text,
            boolean mrkdwn,
            @JsonProperty("unfurl_links") boolean unfurlLinks,
            String event,
            String link,
            @JsonUnwrapped StoryAlert story) {}

    record MoveBody(
            String text,
            boolean mrkdwn,
            @JsonProperty("unfurl_links") boolean unfurlLinks,
            String event,
            String link,
            @JsonUnwrapped NotableMove move) {}

    private WebhookMessages() {}

    static AlertBody of(Alert alert) {
        Trend trend = alert.trend();
        String text = String.format(
                Locale.ROOT,
                "%s is rising: its reach went from %,d to %,d in the window from %s, where a change of %.1f was expected.",
                escaped(NodeKind.TERM.has(trend.id()) ? trend.label() : trend.id()),
                trend.before(),
                trend.after(),
                alert.window().start(),
                trend.expected());
        return new AlertBody(text, false, trend, alert.window());
    }

    /** {@code page} is the address of the dashboard. */
    static StoryBody of(Story story, URI page) {
        String link = link(page, "at=" + story.window().start() + "&story=" + URLEncoder.encode(story.id(), UTF_8));
        String heading = "Breaking: " + line(story.label()) + " (" + extent(story) + " in the window from "
                + story.window().start() + ")";
        return new StoryBody(
                text(heading, story.documents(), link), false, false, "story", link, new StoryAlert(story));
    }

    /** {@code page} is the address of the dashboard. */
    static MoveBody of(NotableMove move, URI page) {
        String link = link(
                page,
                "view=node&id=" + URLEncoder.encode(move.id(), UTF_8) + "&at="
                        + move.window().start());
        String what = move.appeared()
                ? "appeared"
                : String.format(Locale.ROOT, "rose from a reach of %,d to %,d", move.before(), move.after());
        String heading = "Watched: " + line(move.label()) + " " + what + " in the window from "
                + move.window().start();
        return new MoveBody(text(heading, move.documents(), link), false, false, "watched", link, move);
    }

    private static String text(String heading, List<Headline> documents, String link) {
        List<String> lines = new ArrayList<>(List.of(heading));
        documents.stream()
                .flatMap(headline -> headlineLine(headline).stream())
                .limit(HEADLINES)
                .forEach(lines::add);
        lines.add(link);
        return String.join("\n", lines);
    }

    /** A user and password in the page's address are left out. */
    private static String link(URI page, String query) {
        String base = page.getScheme() + "://" + page.getHost() + (page.getPort() < 0 ? "" : ":" + page.getPort())
                + page.getRawPath().replaceFirst("/+$", "");
        return base + "/?" + query;
    }

    private static String extent(Story story) {
        boolean plainEdges = story.size() == 0;
        int count = plainEdges ? story.subjects().size() : story.size();
        return String.format(
                Locale.ROOT, "%,d %s%s", count, plainEdges ? "rising node" : "document", count == 1 ? "" : "s");
    }

    private static Optional<String> headlineLine(Headline headline) {
        String source = headline.source();
        return Optional.ofNullable(headline.title())
                .map(title -> "• " + line(title) + (source == null ? "" : " (" + line(source) + ")"));
    }

    /** Users' text on one line, so that it cannot pass for a line of the message's own. */
    private static String line(String text) {
        String flat = text.replaceAll("(?U)[\\s\\p{Cc}]+", " ").strip();
        boolean fits = flat.codePointCount(0, flat.length()) <= LONGEST_LINE;
        return escaped(fits ? flat : flat.substring(0, flat.offsetByCodePoints(0, LONGEST_LINE - 1)) + "…");
    }

    /** With these three escaped, users' text cannot use Slack's markup for a link or a mention. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
