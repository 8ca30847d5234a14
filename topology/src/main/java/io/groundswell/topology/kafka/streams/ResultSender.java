package io.groundswell.topology.kafka.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.serdes.output.AlertRecord;
import io.groundswell.serdes.output.DetectionRecord;
import io.groundswell.serdes.output.OutputCodec;
import io.groundswell.serdes.output.StoryRecord;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.kafka.output.StoryRecords;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Trend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Alerts, stories and detections on their way to their topics. Encoding may wait for the registry, so it happens once the shard is
 * unlocked, but before control returns to Streams.
 */
final class ResultSender {
    /** Ids per record, in characters. A longer detection goes in several records, so that none passes Kafka's limit. */
    private static final int DETECTION_CHARS = 200_000;

    private final InstanceContext instance;
    private final Forwarder forwarder;
    private final OutputCodec codec;
    private final List<Runnable> waiting = new ArrayList<>();

    ResultSender(InstanceContext instance, Forwarder forwarder) {
        this.instance = instance;
        this.forwarder = forwarder;
        this.codec = new OutputCodec(instance.registry(), instance.settings().name());
    }

    void add(Alert alert) {
        Trend trend = alert.trend();
        AlertRecord record = new AlertRecord(
                alert.window().start(),
                alert.window().end(),
                trend.id(),
                trend.type(),
                trend.before(),
                trend.after(),
                trend.expected(),
                trend.score());
        Headers headers = new RecordHeaders();
        if (NodeKind.TERM.has(trend.id())) {
            headers.add(Topics.LABEL_HEADER, trend.label().getBytes(UTF_8));
        }
        waiting.add(() -> forwarder.send(
                GroundswellTopology.TO_TRENDS,
                trend.id().getBytes(UTF_8),
                RegistryRetry.await(() -> codec.encode(record), instance.stopping()),
                headers));
    }

    void add(Story story) {
        if (instance.writesStories()) {
            StoryRecord record = StoryRecords.record(story);
            add(GroundswellTopology.TO_STORIES, story.id(), () -> codec.encode(record));
        }
    }

    void add(Detection detection) {
        List<String> neighbours = detection.neighbours();
        for (int from = 0, to = 0; from < neighbours.size(); from = to) {
            for (int chars = 0; to < neighbours.size() && chars < DETECTION_CHARS; to++) {
                chars += neighbours.get(to).length() + 1;
            }
            DetectionRecord record =
                    new DetectionRecord(detection.node(), neighbours.subList(from, to), detection.time());
            add(GroundswellTopology.TO_DETECTIONS, detection.node(), () -> codec.encode(record));
        }
    }

    void send() {
        waiting.forEach(Runnable::run);
        waiting.clear();
    }

    private void add(String sink, String key, Supplier<byte[]> value) {
        waiting.add(() -> forwarder.send(sink, key.getBytes(UTF_8), RegistryRetry.await(value, instance.stopping())));
    }
}
