package io.groundswell.topology.kafka.rebuild;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.kafka.admin.Generations;
import io.groundswell.topology.kafka.admin.Incidents;
import io.groundswell.topology.kafka.admin.InputRetention;
import io.groundswell.topology.kafka.admin.InputTopics;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.RecordedSettings;
import io.groundswell.topology.kafka.admin.RunningInstances;
import io.groundswell.topology.kafka.admin.TopicHistory;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.kafka.streams.DeadLetters;
import io.groundswell.topology.kafka.streams.InputDecoder;
import io.groundswell.topology.kafka.streams.LocalCopies;
import io.groundswell.topology.kafka.streams.StreamsSettings;
import io.groundswell.topology.rebuild.InputCondition;
import io.groundswell.topology.rebuild.Origin;
import io.groundswell.topology.rebuild.Replay;
import io.groundswell.topology.rebuild.ReplayOrder;
import io.groundswell.topology.rebuild.ScratchStores;
import io.groundswell.topology.rebuild.StoredEvents;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.transport.Senders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;

/**
 * Builds a pipeline's state again from its input, in time order.
 *
 * <ol>
 *   <li>The input is read up to its present end and sorted on disk, with the former state's events where they are needed.
 *   <li>The stages run on it in this process, on stores in a scratch folder.
 *   <li>Those stores are written to the changelogs of a new generation.
 *   <li>One record in the settings topic switches to that generation.
 *   <li>The former generation is deleted.
 * </ol>
 *
 * Before step 4 nothing of the former state has changed, and after it the new state is whole. So the process may be killed
 * at any point. What it leaves behind is removed by the next rebuild.
 */
public final class Rebuild {

    /**
     * Where a rebuild works.
     *
     * @param stateDir the folder of this instance's local state
     * @param scratch a folder that the rebuild empties before it starts, and deletes at its end
     */
    public record Site(Map<String, Object> kafka, SchemaRegistry registry, Path stateDir, Path scratch) {
        /** Leaves out the Kafka settings, which may hold secrets. */
        @Override
        public String toString() {
            return "Site[" + scratch + "]";
        }
    }

    private final Admin admin;
    private final Site site;
    private final RebuildListener listener;
    private final String name;
    private final Generations generations;
    private final long nowMillis = System.currentTimeMillis();
    private boolean mayHaveSwitched;

    private Rebuild(Admin admin, String name, Site site, RebuildListener listener) {
        this.admin = admin;
        this.name = name;
        this.site = site;
        this.listener = listener;
        this.generations = new Generations(admin, name);
    }

    /** Throws {@link IllegalStateException} with a message for the user, if it cannot be done. */
    public static void run(RequestedSettings requested, Site site, RebuildListener listener) {
        Admin admin = KafkaAdmin.connect(site.kafka());
        Rebuild rebuild = new Rebuild(admin, requested.given().name(), site, listener);
        try {
            rebuild.run(requested);
        } catch (IllegalStateException | KafkaException | UncheckedIOException e) {
            String reason =
                    e instanceof KafkaException ? "Kafka: " + KafkaAdmin.reason(e) : String.valueOf(e.getMessage());
            throw new IllegalStateException(
                    reason.replaceFirst("\\.$", "")
                            + (rebuild.mayHaveSwitched
                                    ? ". Either the old state or the new one is in use, and is whole. Run rebuild again to be sure of the new one"
                                    : ". The old state is unchanged"),
                    e);
        } finally {
            admin.close(Duration.ZERO);
            rebuild.deleteScratch();
        }
    }

    private void run(RequestedSettings requested) {
        Topics topics = new Topics(name);
        Map<String, InputTopics.Identity> existing = InputTopics.describe(
                admin,
                List.of(topics.documents(), topics.edges(), InternalTopics.settings(name)),
                Offsets.PATIENT_MILLIS);
        if (existing.isEmpty()) {
            throw new IllegalArgumentException("There is no pipeline named '" + name
                    + "' in this Kafka. Check --name, and --data-dir or --bootstrap-servers");
        }
        try (RecordedFacts facts = existing.containsKey(InternalTopics.settings(name))
                        ? new RecordedFacts(name, site.kafka())
                        : null;
                TopicReader reader = new TopicReader(site.kafka())) {
            Map<String, String> recorded = Optional.ofNullable(facts)
                    .flatMap(some -> new RecordedSettings(name, some).read())
                    .map(RecordedSettings.Current::values)
                    .orElse(Map.of());
            Settings wanted = requested.complete(recorded);
            // This comes first, because a broker that has just started soon deletes whatever is past its retention.
            InputRetention.apply(admin, wanted, site.kafka()).forEach(listener::note);
            requireNoInstances();
            new TopicSetup(admin, wanted, site.kafka()).createPublicTopics();
            InputTopics inputs = InputTopics.of(
                            name,
                            InputTopics.describe(
                                    admin, List.of(topics.documents(), topics.edges()), Offsets.PATIENT_MILLIS))
                    .orElseThrow();

            FormerState former = new FormerState(admin, requested, facts, inputs, reader);
            Settings settings = wanted.with(Revision.of(generations.next(former.generation())));
            InputLog input = new InputLog(inputs, reader, former);
            RebuildNotes notes = new RebuildNotes(settings, former, input);
            notes.before(recorded.containsKey("retain") || !requested.leftOpen().contains("retain"))
                    .forEach(listener::note);
            // Without recorded settings it is not certain which generation is the former one, so all stay for now.
            if (former.settings().isPresent()) {
                removeGenerations(other -> other != former.generation());
            }
            List<String> outcome = build(settings, former, input, reader, notes);
            requireNoInstances();
            switchTo(settings, input);
            removeGenerations(other -> other < settings.revision().generation());
            LocalCopies.drop(site.stateDir(), name);
            outcome.forEach(listener::note);
        }
    }

    private void requireNoInstances() {
        RunningInstances.requireNone(
                admin,
                name,
                StreamsSettings.instanceId(site.stateDir()),
                StreamsSettings.session(site.kafka()),
                listener::note);
    }

    /** Fills the new generation's changelogs, and returns what there is to say about it. */
    private List<String> build(
            Settings settings, FormerState former, InputLog input, TopicReader reader, RebuildNotes notes) {
        InputCondition documents = input.condition(Kind.DOCUMENT, settings);
        InputCondition edges = input.condition(Kind.EDGE, settings);
        boolean needsState = documents.needsState() || edges.needsState();
        prepareScratch(
                reader,
                Stream.concat(input.ranges().stream(), needsState ? former.ranges().stream() : Stream.empty())
                        .toList());

        TopicSetup setup = new TopicSetup(admin, settings, site.kafka());
        Senders senders = setup.createStateTopics();
        // If the settings are lost, the new ones are the best guess. The direction is not guessed, since the graph
        // store tells it.
        Settings old = former.settings()
                .orElse(settings.with(new GraphSettings(
                        settings.graph().layout(), settings.graph().undirected())));
        Instant closedUntil = former.closedUntil(nowMillis);
        Predicate<Instant> hadExpired = time -> closedUntil != null
                && old.windows().expiry(time.getEpochSecond()) <= old.windows().of(closedUntil.getEpochSecond());
        ReplayOrder.Context context =
                new ReplayOrder.Context(documents, edges, settings.graph().undirected(), hadExpired, nowMillis);
        try (ReplayOrder order = new ReplayOrder(context, site.scratch());
                ScratchStores stores = new ScratchStores(site.scratch().resolve("stores"));
                RebuildWriter writer = new RebuildWriter(site.kafka())) {
            Replay replay = new Replay(settings, senders, stores::of, nowMillis);
            if (needsState) {
                former.readEvents(
                        new StoredEvents(settings, old.graph(), event -> order.add(event, Origin.STORED)),
                        site.scratch(),
                        listener);
            }
            int letterBytes = setup.deadLetterBytes();
            input.read(
                    new InputDecoder(site.registry(), settings.input(), () -> false),
                    replay.fetch(),
                    order,
                    (record, origin, reason) -> writer.deadLetter(
                            new Topics(name).deadLetters(),
                            DeadLetters.of(record, origin, reason, nowMillis, letterBytes)),
                    nowMillis,
                    listener);
            order.sort(done -> listener.progress("Sorting", done, order.added()));
            long[] replayed = {0};
            order.drain((event, millis) -> {
                listener.progress("Replaying", replayed[0]++, order.sorted());
                replay.accept(event, millis);
            });
            Replay.Outcome outcome = replay.finish(closedUntil);
            writer.changelogs(stores, InternalTopics.of(settings), listener);
            writer.flush();
            return notes.after(order, outcome);
        }
    }

    private void prepareScratch(TopicReader reader, List<TopicReader.Range> toRead) {
        try {
            Utils.delete(site.scratch().toFile());
            listener.note(DiskRoom.check(
                    site.scratch(),
                    DiskRoom.needed(
                            toRead.stream().mapToLong(TopicReader.Range::length).sum(),
                            toRead.stream().mapToLong(reader::estimateBytes).sum()),
                    Files.getFileStore(Files.createDirectories(site.scratch())).getUsableSpace()));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot use the folder " + site.scratch() + ": " + e.getMessage(), e);
        }
    }

    private void switchTo(Settings settings, InputLog input) {
        listener.progress("Switching to the new state", 0, 1);
        new TopicSetup(admin, settings, site.kafka()).createSettingsTopic();
        try (RecordedFacts facts = new RecordedFacts(name, site.kafka())) {
            new TopicHistory(admin, settings, facts).recordRebuilt();
            mayHaveSwitched = true;
            new RecordedSettings(name, facts).record(settings, input.ends());
            new Incidents(facts).forget("lost-offsets");
        }
        listener.progress("Removing the old state", 0, 1);
    }

    private void deleteScratch() {
        try {
            Utils.delete(site.scratch().toFile());
        } catch (IOException e) {
            listener.note("Delete " + site.scratch() + ", which is no longer used: " + e.getMessage());
        }
    }

    /** A generation that cannot be removed only takes room, so the rebuild goes on. */
    private void removeGenerations(IntPredicate unused) {
        for (int generation : generations.existing()) {
            if (unused.test(generation)) {
                try {
                    generations.remove(generation);
                } catch (IllegalStateException refused) {
                    listener.note(refused.getMessage() + ". These topics are no longer used, and only take room: "
                            + String.join(", ", new InternalTopics(name, generation).all()));
                }
            }
        }
    }
}
