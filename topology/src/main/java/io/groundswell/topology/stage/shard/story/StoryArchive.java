package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Subject;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.trend.TrendCodec;
import io.groundswell.topology.stage.shard.trend.WindowArchive;
import io.groundswell.topology.store.HashedRows;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The stories of closed windows that a shard's nodes lead, and the labels of the window's terms. They are kept under the window's own keys,
 * and leave with it. Of a document only the id is stored, so one that is deleted leaves the story too.
 *
 * <pre>
 * x | window | s                 format: stories were worked out for this window
 * x | window | s | number        format | id | label | score | alert | size | since | subjects with their trends | documents
 * x | window | l | last hash     the labels that are more than their term's key in other letter case, as {@link HashedRows}
 * </pre>
 */
public record StoryArchive(Storage storage, Windows windows) {
    private static final int STORIES = 's';
    private static final int LABELS = 'l';

    void record(long window, List<Story> stories, Map<NodeId, String> labels) {
        storage.put(
                WindowArchive.key(window, STORIES).toBytes(),
                ByteWriter.versioned().toBytes());
        for (int i = 0; i < stories.size(); i++) {
            storage.put(WindowArchive.key(window, STORIES).tag(i).toBytes(), write(stories.get(i)));
        }
        labels(window)
                .write(
                        labels.entrySet().stream()
                                .filter(label -> !label.getValue()
                                        .equalsIgnoreCase(NodeKind.TERM.name(
                                                label.getKey().toString())))
                                .toList(),
                        Map.Entry::getKey,
                        (label, out) -> out.text(label.getValue()));
    }

    /** Empty if no stories were worked out for the window: it had no documents and nothing rose, or the first release closed it. */
    public Optional<List<Story>> stories(long window) {
        return each(window, in -> read(window, in));
    }

    /** What a list of many windows needs of a story. */
    public record Brief(String id, long window, double score, boolean alert, int size) {}

    /** As {@link #stories}, but it reads only the start of each. */
    public Optional<List<Brief>> briefs(long window) {
        return each(window, in -> {
            String id = in.text();
            in.text();
            return new Brief(id, window, in.real(), in.flag(), in.integer());
        });
    }

    private <T> Optional<List<T>> each(long window, Function<ByteReader, T> reader) {
        List<byte[]> values = new ArrayList<>();
        storage.scan(
                WindowArchive.key(window, STORIES).toBytes(),
                WindowArchive.key(window, STORIES + 1).toBytes(),
                (key, value) -> values.add(value));
        return values.isEmpty()
                ? Optional.empty()
                : Optional.of(values.stream()
                        .skip(1)
                        .map(ByteReader::versioned)
                        .map(reader)
                        .toList());
    }

    Optional<String> label(NodeId term, long window) {
        return labels(window).find(term).map(ByteReader::text);
    }

    private HashedRows labels(long window) {
        return new HashedRows(storage, WindowArchive.key(window, LABELS).toBytes());
    }

    private static byte[] write(Story story) {
        ByteWriter out = ByteWriter.versioned()
                .text(story.id())
                .text(story.label())
                .real(story.score())
                .flag(story.alert());
        out.number(story.size()).number(story.since().getEpochSecond());
        out.list(
                story.subjects(),
                subject -> out.text(subject.id())
                        .text(subject.label())
                        .number(subject.count())
                        .real(subject.expected())
                        .real(subject.score()));
        story.trends().forEach(trend -> TrendCodec.writeFigures(out, trend));
        return out.list(story.documents(), document -> out.text(document.id())).toBytes();
    }

    private Story read(long window, ByteReader in) {
        String id = in.text();
        String label = in.text();
        double score = in.real();
        boolean alert = in.flag();
        int size = in.integer();
        Instant since = Instant.ofEpochSecond(in.number());
        List<Subject> subjects = in.list(any -> {
            NodeId node = in.node();
            return new Subject(node.toString(), node.type(), in.text(), in.integer(), in.real(), in.real());
        });
        List<Trend> trends = new ArrayList<>();
        for (Subject subject : subjects) {
            trends.add(TrendCodec.readFigures(in, subject.id(), subject.type(), subject.label()));
        }
        return new Story(
                id,
                label,
                score,
                alert,
                size,
                Window.of(windows, window, true),
                since,
                subjects,
                trends,
                in.list(any -> Headline.idOnly(in.text())));
    }
}
