package io.groundswell.topology.kafka.admin;

import io.groundswell.topology.health.Warning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Things that happened once and cannot be seen afterwards, such as lost input. Every instance shows them as warnings for a week.
 *
 * <pre>incident/KIND/SUBJECT  →  time in milliseconds, a line break, and the text</pre>
 */
public record Incidents(RecordedFacts facts) {
    private static final String PREFIX = "incident/";
    private static final Duration SHOWN_FOR = Duration.ofDays(7);

    void record(Warning warning) {
        facts.put(
                PREFIX + warning.kind() + "/" + warning.subject(), System.currentTimeMillis() + "\n" + warning.text());
    }

    /** Ends the warnings of a kind, once their cause has been mended. */
    public void forget(String kind) {
        facts.under(PREFIX + kind + "/").keySet().forEach(facts::remove);
    }

    public List<Warning> recent(long nowMillis) {
        List<Warning> recent = new ArrayList<>();
        facts.under(PREFIX).forEach((key, value) -> {
            String[] name = key.split("/", 3);
            String[] parts = value.split("\n", 2);
            long time = Long.parseLong(parts[0]);
            if (nowMillis - time < SHOWN_FOR.toMillis()) {
                recent.add(new Warning(
                        name[1],
                        name[2] + time,
                        parts[1] + " (Noticed at " + Instant.ofEpochSecond(time / 1000) + ".)"));
            }
        });
        return recent;
    }
}
