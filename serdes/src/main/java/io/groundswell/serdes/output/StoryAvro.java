package io.groundswell.serdes.output;

import io.groundswell.serdes.output.StoryRecord.HeadlineEntry;
import io.groundswell.serdes.output.StoryRecord.SubjectEntry;
import io.groundswell.serdes.wire.Schemas;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;

/** Converts between a {@link StoryRecord} and the fields of {@link Schemas#STORY}. */
final class StoryAvro {
    private static final Schema SUBJECT =
            Schemas.STORY.getField("subjects").schema().getElementType();
    private static final Schema HEADLINE =
            Schemas.STORY.getField("headlines").schema().getElementType();

    private StoryAvro() {}

    static GenericRecord fields(StoryRecord story) {
        return new GenericRecordBuilder(Schemas.STORY)
                .set("id", story.id())
                .set("label", story.label())
                .set("score", story.score())
                .set("size", story.size())
                .set("windowStart", story.windowStart().toEpochMilli())
                .set("windowEnd", story.windowEnd().toEpochMilli())
                .set("since", story.since().toEpochMilli())
                .set(
                        "subjects",
                        story.subjects().stream().map(StoryAvro::subjectFields).toList())
                .set(
                        "headlines",
                        story.headlines().stream()
                                .map(StoryAvro::headlineFields)
                                .toList())
                .build();
    }

    static StoryRecord story(GenericRecord fields) {
        return new StoryRecord(
                fields.get("id").toString(),
                fields.get("label").toString(),
                (double) fields.get("score"),
                (int) fields.get("size"),
                Instant.ofEpochMilli((long) fields.get("windowStart")),
                Instant.ofEpochMilli((long) fields.get("windowEnd")),
                Instant.ofEpochMilli((long) fields.get("since")),
                entries(fields, "subjects").map(StoryAvro::subject).toList(),
                entries(fields, "headlines").map(StoryAvro::headline).toList());
    }

    private static GenericRecord subjectFields(SubjectEntry subject) {
        return new GenericRecordBuilder(SUBJECT)
                .set("id", subject.id())
                .set("type", subject.type())
                .set("label", subject.label())
                .set("count", subject.count())
                .set("expected", subject.expected())
                .set("score", subject.score())
                .build();
    }

    private static GenericRecord headlineFields(HeadlineEntry headline) {
        Instant time = headline.time();
        return new GenericRecordBuilder(HEADLINE)
                .set("id", headline.id())
                .set("title", headline.title())
                .set("url", headline.url())
                .set("source", headline.source())
                .set("time", time == null ? null : time.toEpochMilli())
                .build();
    }

    private static SubjectEntry subject(GenericRecord fields) {
        return new SubjectEntry(
                fields.get("id").toString(),
                fields.get("type").toString(),
                fields.get("label").toString(),
                (int) fields.get("count"),
                (double) fields.get("expected"),
                (double) fields.get("score"));
    }

    private static HeadlineEntry headline(GenericRecord fields) {
        return new HeadlineEntry(
                fields.get("id").toString(),
                Objects.toString(fields.get("title"), null),
                Objects.toString(fields.get("url"), null),
                Objects.toString(fields.get("source"), null),
                fields.get("time") instanceof Long millis ? Instant.ofEpochMilli(millis) : null);
    }

    private static Stream<GenericRecord> entries(GenericRecord fields, String array) {
        return ((List<?>) fields.get(array)).stream().map(GenericRecord.class::cast);
    }
}
