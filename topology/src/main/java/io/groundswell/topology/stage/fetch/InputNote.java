package io.groundswell.topology.stage.fetch;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.records.Remark;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.settings.Setting;
import java.time.Duration;
import java.util.Locale;

/**
 * Something about recent input that the operator should know: how often it happened, and the latest case.
 *
 * @param count the cases since the last time that {@link #SHOWN_FOR} passed without one
 * @param lastMillis the wall time of the latest case
 * @param example what identifies the latest case, such as a document's id
 */
public record InputNote(Kind kind, long count, long lastMillis, String example) {
    public static final Duration SHOWN_FOR = Duration.ofDays(1);

    /** The names are stored, and must not change. Each sentence takes the count, and then the example. */
    public enum Kind {
        LATE_EVENTS(
                "Late events: %,d arrived after their own window had closed, the latest dated %s. They are in the graph, but count in the"
                        + " window in which they arrived, so their own time lacks their trends, stories and alerts. Nothing is lost: stop the"
                        + " server and run \"groundswell rebuild\" to put them in their own windows. If a source always lags a little, raise --grace."),
        EVENTS_AHEAD(
                "Events ahead of the clock: %,d counted in the window in which they were sent. The latest was dated %s."
                        + " Check the producer's clock and time zone."),
        DOCUMENTS_WITHOUT_EDGES(
                "Documents that made no edge: %,d, the latest with the id %s. They are stored, but have no part in the graph."
                        + " Give them a title, a text or tags, or name their fields with --map. A title and a text give no terms while --extract is never."),
        LONG_TEXTS(
                "Documents whose text was read only in part: %,d, the latest with the id %s. Terms come from the start of a long text."
                        + " If the rest matters, send it as documents of its own."),
        IGNORED_FIELDS(
                "Records with an ignored field: %,d, the latest with %s. This pipeline reads fields only under their own names,"
                        + " as the first release did. Start it once with --other-names to read the usual other names too, or name the fields with --map."),
        UNREADABLE_FIELDS(
                "Fields that were left out: %,d, the latest called %s. Their names are usual for one of an event's fields, but their values do not fit it."
                        + " The rest of each record was read. Name the right field with --map, or start with --other-names=false."),
        TOMBSTONES_WITHOUT_ENDS(
                "Tombstones that deleted no edge: %,d, the latest with the key %s, which has no source and target."
                        + " If no delete came before them, their edges are still in the graph: send Debezium's deletes too, or key the records by both ends."),
        UPDATES_WITHOUT_ENDS(
                "Updates of edges without the old row: %,d, the latest from %s. If an update changed an end, the old edge is still in the graph."
                        + " Have the database log whole rows (REPLICA IDENTITY FULL in PostgreSQL).");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }

        public static Kind of(Remark.Cause cause) {
            return switch (cause) {
                case IGNORED_FIELD -> IGNORED_FIELDS;
                case UNREADABLE_FIELD -> UNREADABLE_FIELDS;
                case TOMBSTONE_WITHOUT_ENDS -> TOMBSTONES_WITHOUT_ENDS;
                case UPDATE_WITHOUT_ENDS -> UPDATES_WITHOUT_ENDS;
            };
        }
    }

    public boolean isRecent(long nowMillis) {
        return nowMillis - lastMillis < SHOWN_FOR.toMillis();
    }

    /** Adds the note of the same kind from another partition. */
    public InputNote plus(InputNote other) {
        InputNote latest = other.lastMillis > lastMillis ? other : this;
        return new InputNote(kind, count + other.count, latest.lastMillis, latest.example);
    }

    public Warning warning() {
        return new Warning(
                Setting.spell(kind),
                String.format(Locale.ROOT, kind.sentence, count, InvalidEvent.printable(example, 100)));
    }
}
