package io.groundswell.dashboard.webhook;

import io.groundswell.dashboard.http.Json;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.Story;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** POSTs alerts, stories and the moves of watched subjects as JSON. The URL is a secret, and is never logged. */
public final class Webhook implements Consumer<Alert> {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final URI url;
    private final Duration firstPause;

    public Webhook(URI url) {
        this(url, Duration.ofSeconds(1));
    }

    /** {@code firstPause} is the wait before the first retry. It doubles with each further one. */
    public Webhook(URI url, Duration firstPause) {
        this.url = url;
        this.firstPause = firstPause;
    }

    /** Returns once the receiver has taken the alert or refused it for good, or the thread is interrupted. */
    @Override
    public void accept(Alert alert) {
        post(WebhookMessages.of(alert), "alert");
    }

    /** Returns as {@link #accept(Alert)} does. The message links to the story on the dashboard at {@code page}. */
    public void accept(Story story, URI page) {
        post(WebhookMessages.of(story, page), "story");
    }

    /** Returns as {@link #accept(Alert)} does. The message links to the subject on the dashboard at {@code page}. */
    public void accept(NotableMove move, URI page) {
        post(WebhookMessages.of(move, page), "move of a watched subject");
    }

    private void post(Object body, String kind) {
        HttpRequest request = HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header("Content-Type", Json.MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)))
                .build();
        try {
            for (Duration pause = firstPause;
                    !isDone(request, kind);
                    pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE))) {
                TimeUnit.MILLISECONDS.sleep(pause.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean isDone(HttpRequest request, String kind) throws InterruptedException {
        try {
            int status =
                    http.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
            boolean temporary = status >= 500 || status == 408 || status == 429;
            if (status >= 300) {
                LOG.warn(
                        "The webhook at {} answered {}; the {} is {}",
                        url.getHost(),
                        status,
                        kind,
                        temporary ? "sent again" : "left out");
            }
            return !temporary;
        } catch (IOException e) {
            LOG.warn("The webhook at {} does not answer; the {} is sent again", url.getHost(), kind);
            return false;
        }
    }
}
