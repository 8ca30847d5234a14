package io.groundswell.topology.query.stories;

import io.groundswell.algorithms.story.RunningStory;
import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.trends.TrendQueries;
import io.groundswell.topology.query.trends.WindowAnswers;
import io.groundswell.topology.query.trends.WindowQuestion;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.story.StoryArchive;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about stories. A story's headlines are looked up when it is asked for, so those of deleted and expired documents are left out. */
public final class StoryQueries {
    private final Windows windows;
    private final Partitions partitions;
    private final TrendQueries trends;
    private final DocumentQueries documents;
    private final UnrecordedStories unrecorded;
    private final WindowAnswers<Question, Story> answers;

    private record Question(long window) implements WindowQuestion {}

    public StoryQueries(Windows windows, Partitions partitions, TrendQueries trends, DocumentQueries documents) {
        this.windows = windows;
        this.partitions = partitions;
        this.trends = trends;
        this.documents = documents;
        this.unrecorded = new UnrecordedStories(windows, partitions, trends);
        this.answers = new WindowAnswers<>(
                windows, partitions, question -> closed(question.window), question -> open(question.window));
    }

    /** The stories of the window that holds {@code at}, or of the newest window, by score. Those of the open window are provisional. */
    public List<Story> at(@Nullable Instant at, int limit) {
        Partitions.checkLimit(limit);
        return withHeadlines(
                answers.at(at, Question::new).rows().stream().limit(limit).toList());
    }

    /**
     * One entry for each story of the windows that overlap {@code [from, to)}, by score. It is the story in the window where it scored highest,
     * but its size is that of the whole period, and it is an alert if it broke in the period.
     */
    public List<Story> between(@Nullable Instant from, @Nullable Instant to, int limit) {
        Partitions.checkLimit(limit);
        if (windows.last(to) < windows.first(from)) {
            throw new IllegalArgumentException("from must be before to");
        }
        Map<Long, List<Story>> byWindow = new HashMap<>();
        Map<String, StoryArchive.Brief> best = new HashMap<>();
        for (StoryArchive.Brief brief : briefs(windows.first(from), windows.last(to), byWindow)) {
            best.merge(brief.id(), brief, (a, b) -> {
                StoryArchive.Brief higher = b.score() > a.score() ? b : a;
                return new StoryArchive.Brief(
                        a.id(), higher.window(), higher.score(), a.alert() || b.alert(), a.size() + b.size());
            });
        }
        return withHeadlines(best.values().stream()
                .sorted(Comparator.comparingDouble(StoryArchive.Brief::score)
                        .reversed()
                        .thenComparing(StoryArchive.Brief::id))
                .limit(limit)
                .flatMap(brief -> whole(brief, byWindow).map(story -> story.overPeriod(brief.alert(), brief.size())))
                .toList());
    }

    /** A story in each of its kept windows, oldest first. */
    public List<Story> course(String id) {
        Map<Long, List<Story>> byWindow = new HashMap<>();
        return withHeadlines(RunningStory.firstWindow(id).stream()
                .boxed()
                .flatMap(first -> briefs(first, Windows.NEVER, byWindow).stream())
                .filter(brief -> brief.id().equals(id))
                .flatMap(brief -> whole(brief, byWindow))
                .toList());
    }

    /** The stories of a span of windows, oldest first. Those that had to be worked out whole are also put in {@code byWindow}. */
    private List<StoryArchive.Brief> briefs(long first, long last, Map<Long, List<Story>> byWindow) {
        long open = partitions.totals().window();
        List<StoryArchive.Brief> briefs = new ArrayList<>();
        if (open == Windows.NONE || open < first) {
            return briefs;
        }
        if (first < open) {
            List<Briefs.Answer> stored = partitions.each(new Briefs(first, Math.min(last, open - 1)));
            stored.forEach(answer -> briefs.addAll(answer.briefs()));
            Set<Long> missing = Set.copyOf(stored.get(0).unrecorded());
            // Of the windows that the first release closed, only those with an alert are worth the work.
            for (WindowSummary summary : missing.isEmpty() ? List.<WindowSummary>of() : trends.windows()) {
                long window = windows.of(summary.window().start().getEpochSecond());
                if (summary.alerts() > 0 && missing.contains(window)) {
                    byWindow.put(window, unrecorded.of(window));
                }
            }
        }
        if (open <= last) {
            byWindow.put(open, answers.at(windows.start(open), Question::new).rows());
        }
        byWindow.forEach((window, stories) -> stories.forEach(story ->
                briefs.add(new StoryArchive.Brief(story.id(), window, story.score(), story.alert(), story.size()))));
        briefs.sort(Comparator.comparingLong(StoryArchive.Brief::window));
        return briefs;
    }

    private Stream<Story> whole(StoryArchive.Brief brief, Map<Long, List<Story>> byWindow) {
        return byWindow.computeIfAbsent(brief.window(), this::closed).stream()
                .filter(story -> story.id().equals(brief.id()));
    }

    private List<Story> closed(long window) {
        List<Optional<List<Story>>> stored = partitions.each(new Closed(window));
        return stored.get(0).isEmpty()
                ? unrecorded.of(window)
                : stored.stream()
                        .flatMap(Optional::stream)
                        .flatMap(List::stream)
                        .sorted(Story.BY_SCORE)
                        .toList();
    }

    private Optional<List<Story>> open(long window) {
        return ProvisionalStories.of(partitions, window)
                .map(found ->
                        found.documents() || !found.stories().isEmpty() ? found.stories() : unrecorded.of(window));
    }

    private List<Story> withHeadlines(List<Story> stories) {
        Map<String, Headline> found = documents
                .headlines(stories.stream()
                        .flatMap(story -> story.documents().stream())
                        .map(document -> NodeKind.DOCUMENT.id(document.id())))
                .stream()
                .collect(Collectors.toMap(Headline::id, headline -> headline));
        return stories.stream().map(story -> story.withHeadlines(found)).toList();
    }

    record Closed(long window) implements PartitionQuery.OfShard<Optional<List<Story>>> {
        @Override
        public Optional<List<Story>> run(ShardReader shard) {
            return shard.stories(stories -> stories.archive().stories(window));
        }
    }

    /** It holds the shard's lock for one window at a time. */
    record Briefs(long first, long last) implements PartitionQuery.OfShard<Briefs.Answer> {
        /** @param unrecorded the kept windows for which no stories were worked out */
        record Answer(List<StoryArchive.Brief> briefs, List<Long> unrecorded) {}

        @Override
        public Answer run(ShardReader shard) {
            Answer answer = new Answer(new ArrayList<>(), new ArrayList<>());
            for (long window : shard.trends(trends -> trends.archive().windows(first, last))) {
                shard.stories(stories -> stories.archive().briefs(window))
                        .ifPresentOrElse(answer.briefs::addAll, () -> answer.unrecorded.add(window));
            }
            return answer;
        }
    }
}
