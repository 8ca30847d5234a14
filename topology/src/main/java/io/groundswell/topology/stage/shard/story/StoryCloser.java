package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.MentionTotals;
import io.groundswell.algorithms.story.Spelling;
import io.groundswell.algorithms.story.SubjectHistory;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.protocol.FeedbackEntry;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.MentionUpdate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * Makes a shard's stories as each window closes. It takes its steps with the last three of the barrier, and what it has to tell the other
 * shards goes just ahead of each marker.
 *
 * <pre>
 * R                    {@link SharedPast}
 * q | step | shard     what a shard has told in this round. A shard of the first release told nothing.
 * m, M                 the journal of {@link OpenMentions}
 * s, S                 the journal of {@link SubjectHistories}
 * </pre>
 */
public final class StoryCloser {
    private static final byte[] PAST = Storage.key('R').toBytes();
    private static final int TOLD = 'q';
    private static final int REPORT = 0;
    private static final int NOMINATION = 1;

    private final int shard;
    private final int shards;
    private final Windows windows;
    private final Storage storage;
    private final JournaledGraph graph;
    private final OpenMentions mentions;
    private final SubjectHistories histories;
    private final StoryArchive archive;
    private SharedPast past;

    /** {@code storage} is the store of trends. */
    public StoryCloser(Settings settings, int shard, Storage storage, long leastGarbage, JournaledGraph graph) {
        this.shard = shard;
        this.shards = settings.partitions();
        this.windows = settings.windows();
        this.storage = storage;
        this.graph = graph;
        this.mentions = new OpenMentions(new Journal(storage, 'm', leastGarbage), graph.reach()::shared);
        this.histories = new SubjectHistories(new Journal(storage, 's', leastGarbage), graph.reach()::shared);
        this.archive = new StoryArchive(storage, windows);
        byte[] stored = storage.get(PAST);
        this.past = stored == null ? SharedPast.NONE : SharedPast.read(stored);
    }

    /** What queries may read. {@code openWindow} gives the window that is open or closing. */
    public StoryReader reader(LongSupplier openWindow) {
        return new StoryReader(this, archive, openWindow);
    }

    public void apply(MentionUpdate update) {
        mentions.apply(update);
    }

    /** Keeps what a shard has told, this shard included. */
    public void receive(int from, FeedbackEntry.StoryStep step) {
        storage.put(Storage.key(TOLD).tag(step.step()).number(from).toBytes(), step.told());
    }

    public FeedbackEntry.StoryStep report(long window) {
        return new FeedbackEntry.StoryStep(REPORT, steps(window).report());
    }

    /** {@code trends} are all of this shard's moves in the window. */
    public FeedbackEntry.StoryStep nominate(long window, List<Trend> trends) {
        return new FeedbackEntry.StoryStep(
                NOMINATION, steps(window).nominate(WindowStories.sum(told(REPORT)), trends, riserGraph(window)));
    }

    /** Stores the window's stories, learns from it, and returns those of this shard's stories that alert, with their headlines. */
    public List<Story> finish(long window, NodeAlerts nodes) {
        MentionTotals totals = WindowStories.sum(told(REPORT));
        List<byte[]> nominations = told(NOMINATION);
        List<Story> alerts = List.of();
        if (window != Windows.NONE) {
            WindowStories.Assembled assembled = steps(window).assemble(totals, nominations, nodes, this::owns, true);
            if (totals.documents() > 0 || assembled.any()) {
                boolean learns = totals.documents() > 0 && !nodes.backfill();
                archive.record(window, assembled.own(), learn(totals, learns));
                past = new SharedPast(learns ? past.scorer().after(totals) : past.scorer(), assembled.next());
                storage.put(PAST, past.toBytes());
                alerts = withHeadlines(
                        assembled.own().stream().filter(Story::alert).toList());
            }
        }
        mentions.clear();
        List<byte[]> keys = new ArrayList<>();
        storage.scan(TOLD, (key, value) -> keys.add(key));
        keys.forEach(storage::delete);
        return alerts;
    }

    public void save() {
        mentions.save();
        histories.save();
    }

    /** Does a bounded piece of keeping the journals short, and tells whether there was any. A term keeps its spelling while it is in the graph. */
    public boolean compact() {
        return mentions.compact()
                || histories.compact((subject, history) -> !history.isForgotten(
                                past.scorer().learnt())
                        || (history.spelling() != null
                                && graph.reach().published().get(subject).isPresent()));
    }

    WindowStories steps(long window) {
        return new WindowStories(windows, window, mentions.counts(), histories, past);
    }

    RiserGraph riserGraph(long window) {
        return new ShardRiserGraph(
                graph, window == Windows.NONE ? 0 : windows.start(window).getEpochSecond());
    }

    boolean owns(NodeId node) {
        return node.shard(shards) == shard;
    }

    /** How a term is usually written. Empty for any other node. */
    public Optional<String> label(NodeId term) {
        SubjectHistory history = histories.of(term);
        Optional<String> usual = Optional.ofNullable(history.spelling()).map(Spelling::label);
        return history.isForgotten(past.scorer().learnt())
                ? mentions.label(term).or(() -> usual)
                : usual;
    }

    /** Adds the window to each subject's past, and returns the labels of its terms. A backfill teaches only how new terms are written. */
    private Map<NodeId, String> learn(MentionTotals totals, boolean learns) {
        Map<NodeId, String> labels = new HashMap<>();
        mentions.counts().bySubject().forEach((subject, count) -> {
            SubjectHistory history = histories.of(subject);
            if (learns) {
                history = past.scorer().learn(count, history, totals);
                histories.put(subject, history);
            } else if (history.isForgotten(past.scorer().learnt()) && count.spelling() != null) {
                history = new SubjectHistory(0, 0, 0, 0, 0, count.spelling());
                histories.put(subject, history);
            }
            if (history.spelling() != null) {
                labels.put(subject, history.spelling().label());
            }
        });
        return labels;
    }

    private List<Story> withHeadlines(List<Story> stories) {
        Set<String> ids = stories.stream()
                .flatMap(story -> story.documents().stream())
                .map(Headline::id)
                .collect(Collectors.toSet());
        Map<String, Headline> found = ids.isEmpty() ? Map.of() : mentions.headlines(ids);
        return stories.stream().map(story -> story.withHeadlines(found)).toList();
    }

    private List<byte[]> told(int step) {
        List<byte[]> values = new ArrayList<>();
        storage.scan(
                Storage.key(TOLD).tag(step).toBytes(),
                Storage.key(TOLD).tag(step + 1).toBytes(),
                (key, value) -> values.add(value));
        return values;
    }
}
