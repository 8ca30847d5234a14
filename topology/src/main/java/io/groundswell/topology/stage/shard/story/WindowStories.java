package io.groundswell.topology.stage.shard.story;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.DocumentGrouping;
import io.groundswell.algorithms.story.DocumentRiser;
import io.groundswell.algorithms.story.EdgeGrouping;
import io.groundswell.algorithms.story.EdgeRiser;
import io.groundswell.algorithms.story.MentionTotals;
import io.groundswell.algorithms.story.Riser;
import io.groundswell.algorithms.story.RiserGroup;
import io.groundswell.algorithms.story.RunningStories;
import io.groundswell.algorithms.story.SubjectCount;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Subject;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One shard's three steps towards the stories of the open window: {@link #report}, {@link #nominate} and {@link #assemble}. Each step takes what
 * all shards gave in the one before. The steps change nothing and need no lock, so queries take them too, for the provisional stories.
 */
public final class WindowStories {
    private static final int HEADLINES = 5;

    private final Windows windows;
    private final long window;
    private final MentionCounts counts;
    private final SubjectHistories histories;
    private final SharedPast past;

    /**
     * @param own the stories that this shard's nodes lead. Their documents have only ids.
     * @param next what all shards remember after the window
     */
    record Assembled(List<Story> own, RunningStories next, boolean any) {}

    WindowStories(Windows windows, long window, MentionCounts counts, SubjectHistories histories, SharedPast past) {
        this.windows = windows;
        this.window = window;
        this.counts = counts;
        this.histories = histories;
        this.past = past;
    }

    /** This shard's share of the window's mentions: {@code format | documents | mentions | repeated}. */
    public byte[] report() {
        MentionTotals own = counts.totals();
        return ByteWriter.versioned()
                .number(own.documents())
                .number(own.mentions())
                .number(own.repeated())
                .toBytes();
    }

    public static MentionTotals sum(List<byte[]> reports) {
        return reports.stream()
                .map(ByteReader::versioned)
                .map(in -> new MentionTotals(in.number(), in.number(), in.number()))
                .reduce(MentionTotals.ZERO, MentionTotals::plus);
    }

    /** This shard's best risers. {@code trends} are all of its moves in the window. */
    public byte[] nominate(MentionTotals totals, List<Trend> trends, RiserGraph graph) {
        List<DocumentRiser> ofDocuments = past.scorer()
                .risers(counts.bySubject().values(), histories::of, totals, tag -> NodeKind.label(tag.toString()));
        Map<String, Trend> moved = new HashMap<>();
        Set<String> wanted =
                ofDocuments.stream().map(one -> one.riser().node().toString()).collect(Collectors.toSet());
        trends.stream().filter(trend -> wanted.contains(trend.id())).forEach(trend -> moved.put(trend.id(), trend));
        List<Trend> plain = EdgeRiser.choose(
                        trends.stream()
                                .filter(trend -> trend.direction() == Direction.RISING
                                        && NodeKind.of(trend.id()).isEmpty())
                                .map(trend -> Map.entry(trend, riser(trend)))
                                .toList(),
                        Map.Entry::getValue)
                .stream()
                .map(Map.Entry::getKey)
                .toList();
        Stream<Trend> ofSubjects = ofDocuments.stream()
                .map(one -> one.riser().node())
                .map(node -> {
                    // A subject's reach can stand still: as many documents expired as came, or the estimate did not
                    // move.
                    long reach = graph.reach(node);
                    return moved.getOrDefault(
                            node.toString(), new Trend(node.toString(), node.type(), reach, reach, 0, 0, false));
                });
        return new Nomination(
                        ofDocuments,
                        plain.stream()
                                .map(trend -> graph.withEdges(riser(trend)))
                                .toList(),
                        Stream.concat(ofSubjects, plain.stream()).toList())
                .toBytes();
    }

    /** All shards' nominations as one, which gives the same stories and is no larger than one shard's. */
    public static byte[] best(List<byte[]> nominations) {
        return Nomination.best(nominations.stream().map(Nomination::read).toList())
                .toBytes();
    }

    /** The stories that this shard's nodes would lead if the window closed now. Their documents have only ids. */
    public List<Story> provisional(
            MentionTotals totals, List<byte[]> nominations, NodeAlerts nodes, Predicate<NodeId> owned) {
        return assemble(totals, nominations, nodes, owned, false).own();
    }

    Assembled assemble(
            MentionTotals totals, List<byte[]> nominations, NodeAlerts nodes, Predicate<NodeId> owned, boolean closed) {
        Nomination best =
                Nomination.best(nominations.stream().map(Nomination::read).toList());
        Map<NodeId, DocumentRiser> ofDocuments = new HashMap<>();
        best.ofDocuments().forEach(one -> ofDocuments.put(one.riser().node(), one));
        Map<String, Trend> trends = new HashMap<>();
        best.trends()
                .forEach(trend ->
                        trends.put(trend.id(), nodes.alerted().test(trend.id()) ? trend : trend.withoutAlert()));
        List<RiserGroup> groups = new ArrayList<>(DocumentGrouping.of(best.ofDocuments(), totals));
        groups.addAll(EdgeGrouping.of(best.ofEdges()));
        RunningStories.Outcome outcome = past.running()
                .after(
                        groups,
                        new RunningStories.Context(
                                window, windows.perDay(), totals, nodes.backfill(), nodes.threshold()));
        List<Story> own = new ArrayList<>();
        for (RunningStories.Placed placed : outcome.stories()) {
            RiserGroup group = placed.group();
            if (owned.test(group.leader())) {
                own.add(new Story(
                        placed.story().id(),
                        group.label(),
                        group.score(),
                        placed.alert(),
                        group.size(),
                        Window.of(windows, window, closed),
                        windows.start(placed.story().first()),
                        group.members().stream().map(WindowStories::subject).toList(),
                        group.members().stream()
                                .map(member ->
                                        requireNonNull(trends.get(member.node().toString())))
                                .toList(),
                        mostTelling(group, ofDocuments)));
            }
        }
        return new Assembled(own, outcome.next(), !groups.isEmpty());
    }

    private List<Headline> mostTelling(RiserGroup group, Map<NodeId, DocumentRiser> risers) {
        SubjectCount leader = counts.bySubject().get(group.leader());
        if (leader == null) {
            return List.of();
        }
        List<DocumentRiser> members = group.members().stream()
                .map(member -> requireNonNull(risers.get(member.node())))
                .toList();
        return leader.mostTelling(members, HEADLINES).stream()
                .map(document -> Headline.idOnly(NodeKind.DOCUMENT.name(document.toString())))
                .toList();
    }

    private static Riser riser(Trend trend) {
        return new Riser(
                NodeId.of(trend.id()),
                trend.label(),
                Math.toIntExact(trend.after() - trend.before()),
                trend.expected(),
                trend.score());
    }

    private static Subject subject(Riser riser) {
        return new Subject(
                riser.node().toString(),
                riser.node().type(),
                riser.label(),
                riser.count(),
                riser.expected(),
                riser.score());
    }
}
