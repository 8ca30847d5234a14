package io.groundswell.app.serve;

import io.groundswell.dashboard.webhook.Webhook;
import io.groundswell.topology.Pipeline;
import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the webhook is, and what it is sent. */
final class WebhookFlags {
    enum Send {
        ALERTS,
        STORIES,
        BOTH
    }

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "POST each alert, and each move of a watched subject, there as JSON that Slack also accepts.")
    @Nullable
    URI url;

    @Option(
            names = "--webhook-send",
            paramLabel = "alerts|stories|both",
            description =
                    "What the webhook gets: the alerts of single nodes, each story as it breaks, or both. Default: alerts.")
    private @Nullable Send send;

    /** Throws {@link IllegalArgumentException} if the options do not go together. */
    void check() {
        if (send != null && url == null) {
            throw new IllegalArgumentException("--webhook-send needs --webhook URL");
        }
    }

    /** Starts the delivery, if there is a webhook. The message of a story or of a watched subject links to the dashboard at {@code page}. */
    void start(Lifetime lifetime, Pipeline pipeline, URI page) {
        if (url != null) {
            Webhook webhook = new Webhook(url);
            Send wanted = Objects.requireNonNullElse(send, Send.ALERTS);
            lifetime.keep(pipeline.deliverAlerts(
                    wanted == Send.STORIES ? null : webhook,
                    wanted == Send.ALERTS ? null : story -> webhook.accept(story, page),
                    move -> webhook.accept(move, page)));
        }
    }
}
