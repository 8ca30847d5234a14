package io.groundswell.topology.kafka.output;

import io.groundswell.serdes.output.StoryRecord;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Subject;
import io.groundswell.topology.time.Window;
import java.util.List;

/** Converts between a story that has broken and its record on the stories topic. The record has no trends. */
public final class StoryRecords {
    /** With these two limits, a record stays under Kafka's default limit of 1 MB even if every text is as long as it may be. */
    private static final int MOST_SUBJECTS = 30;

    private static final int MOST_HEADLINES = 10;

    private StoryRecords() {}

    public static StoryRecord record(Story story) {
        return new StoryRecord(
                story.id(),
                story.label(),
                story.score(),
                story.size(),
                story.window().start(),
                story.window().end(),
                story.since(),
                story.subjects().stream()
                        .limit(MOST_SUBJECTS)
                        .map(one -> new StoryRecord.SubjectEntry(
                                one.id(), one.type(), one.label(), one.count(), one.expected(), one.score()))
                        .toList(),
                story.documents().stream()
                        .limit(MOST_HEADLINES)
                        .map(one -> new StoryRecord.HeadlineEntry(
                                one.id(), one.title(), one.url(), one.source(), one.time()))
                        .toList());
    }

    public static Story story(StoryRecord record) {
        return new Story(
                record.id(),
                record.label(),
                record.score(),
                true,
                record.size(),
                new Window(record.windowStart(), record.windowEnd(), true),
                record.since(),
                record.subjects().stream()
                        .map(one -> new Subject(
                                one.id(), one.type(), one.label(), one.count(), one.expected(), one.score()))
                        .toList(),
                List.of(),
                record.headlines().stream()
                        .map(one -> new Headline(one.id(), one.title(), one.url(), one.source(), one.time()))
                        .toList());
    }
}
