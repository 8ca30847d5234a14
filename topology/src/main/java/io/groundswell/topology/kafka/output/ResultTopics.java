package io.groundswell.topology.kafka.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.serdes.output.AlertRecord;
import io.groundswell.serdes.output.DetectionRecord;
import io.groundswell.serdes.output.OutputCodec;
import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import java.util.Collection;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/**
 * The topics of alerts, stories and detections, as a reader needs them.
 */
public final class ResultTopics {
    private final Topics topics;
    private final OutputCodec codec;
    private final BooleanSupplier hasStoriesTopic;

    /** {@code hasStoriesTopic} says whether Kafka lets this instance use the stories topic at present. */
    public ResultTopics(String name, SchemaRegistry registry, BooleanSupplier hasStoriesTopic) {
        this.topics = new Topics(name);
        this.codec = new OutputCodec(registry, name);
        this.hasStoriesTopic = hasStoriesTopic;
    }

    Topics names() {
        return topics;
    }

    /** Those of the topics that can be read. Asking Kafka for one that cannot would keep a reader from the others too. */
    Set<String> readable(Collection<String> wanted) {
        return wanted.stream()
                .filter(topic -> !topic.equals(topics.stories()) || hasStoriesTopic.getAsBoolean())
                .collect(Collectors.toSet());
    }

    /** Returns an {@link Alert}, a {@link Story} or a {@link Detection}, according to the record's topic. */
    Object decode(ConsumerRecord<byte[], byte[]> record) {
        if (record.topic().equals(topics.trends())) {
            Alert alert = alert(codec.decodeAlert(record.value()));
            Header label = record.headers().lastHeader(Topics.LABEL_HEADER);
            return label == null
                    ? alert
                    : new Alert(alert.window(), alert.trend().labelled(new String(label.value(), UTF_8)));
        }
        if (record.topic().equals(topics.stories())) {
            return StoryRecords.story(codec.decodeStory(record.value()));
        }
        DetectionRecord detection = codec.decodeDetection(record.value());
        return new Detection(detection.node(), detection.neighbours(), detection.time());
    }

    private static Alert alert(AlertRecord record) {
        return new Alert(
                new Window(record.windowStart(), record.windowEnd(), true),
                new Trend(
                        record.id(),
                        record.type(),
                        record.before(),
                        record.after(),
                        record.expected(),
                        record.score(),
                        true));
    }
}
