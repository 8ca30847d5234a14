package io.groundswell.app.ingest;

import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.Reporter;
import io.groundswell.serdes.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the user, before they are sent, of events whose window has closed: what becomes of them, and what to do. */
final class LatenessNotes {
    private static final String MEANING = "Late events enter the graph, but they count in the open window and not in"
            + " their own, so their own time gets no trends, stories or alerts.";
    private static final String CURE =
            "Nothing is lost: stop the server afterwards and run `groundswell rebuild`, which"
                    + " puts every event in its own window.";

    private static final Duration BETWEEN_CHECKS = Duration.ofMinutes(1);

    private final @Nullable Server server;
    private final Reporter reporter;
    private final InstantSource clock;

    private Optional<Server.OpenWindow> open = Optional.empty();
    private Instant nextCheck = Instant.MIN;
    private boolean saidUnknown;
    private boolean saidLate;

    LatenessNotes(@Nullable Server server, Reporter reporter, InstantSource clock) {
        this.server = server;
        this.reporter = reporter;
        this.clock = clock;
    }

    /** Counts the late events of an input that is known in full. An event without a time is never late. */
    void beforeSending(Input input) {
        Instant earliest = input.earliest().orElse(null);
        if (earliest == null) {
            return;
        }
        Server.OpenWindow window = ask().orElse(null);
        if (window == null) {
            noteUnknown(earliest);
            return;
        }
        long late = window.start() == null ? 0 : input.countBefore(window.start());
        if (late > 0) {
            explain(String.format(
                    Locale.ROOT,
                    "%s%,d of %,d %s will be late: dated from %s, before the server's open window, which starts at %s.",
                    window.settled() || late == input.count() ? "" : "At least ",
                    late,
                    input.count(),
                    input.count() == 1 ? "event" : "events",
                    earliest,
                    window.start()));
        }
    }

    /** Speaks up once, at the first late event of the live sources. Their threads may call this at the same time. */
    synchronized void beforeSending(Event event) {
        Instant time = event.time();
        if (time == null || saidLate) {
            return;
        }
        if (!clock.instant().isBefore(nextCheck)) {
            open = ask();
            nextCheck = clock.instant().plus(BETWEEN_CHECKS);
            if (open.isEmpty() && !saidUnknown) {
                saidUnknown = true;
                noteUnknown(time);
            }
        }
        Instant start = open.map(Server.OpenWindow::start).orElse(null);
        if (start != null && time.isBefore(start)) {
            saidLate = true;
            explain("An event will be late, and more may follow: it is dated " + time
                    + ", before the server's open window, which starts at " + start + ". The dashboard counts them.");
        }
    }

    private Optional<Server.OpenWindow> ask() {
        try {
            return server == null ? Optional.empty() : server.openWindow();
        } catch (Server.Unreachable away) {
            // Events go to Kafka, so they can be sent while the server is away.
            return Optional.empty();
        }
    }

    private void noteUnknown(Instant first) {
        reporter.note("The events start at " + first + ". If the pipeline is past that window, the older ones will be"
                + " late: they count in its open window until `groundswell rebuild` puts them in their own. "
                + (server == null ? "Give --url to have that checked." : "The server cannot tell just now."));
    }

    private void explain(String finding) {
        reporter.note(finding);
        reporter.note(MEANING);
        reporter.note(CURE);
    }
}
