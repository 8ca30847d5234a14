package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.watch.ListName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.jspecify.annotations.Nullable;

/**
 * Removes one pipeline's state from Kafka, and on request its input and results. Topics and groups are chosen by their
 * whole names, because the name of another pipeline can start with this one's.
 *
 * <p>The first change is a fact in the settings topic that says that a reset is under way, and the last change removes
 * it. No instance starts while it is there. Each step in between can be repeated, so a reset that was killed is
 * finished by another.
 */
public final class PipelineReset {
    private static final String UNDER_WAY = "reset";
    private static final String WITH_INPUT = " --input";

    /** Longer than the session of a webhook's consumer that was killed. */
    private static final Duration WAIT = Duration.ofSeconds(30);

    private static final Duration PAUSE = Duration.ofMillis(100);

    private final Admin admin;
    private final String name;
    private final Map<String, Object> kafka;
    private final Topics topics;
    private final String settingsTopic;

    public PipelineReset(Admin admin, String name, Map<String, Object> kafka) {
        this.admin = admin;
        this.name = name;
        this.kafka = kafka;
        this.topics = new Topics(name);
        this.settingsTopic = InternalTopics.settings(name);
    }

    /** Throws {@link IllegalStateException} if a reset has begun and not ended. */
    static void requireNoneUnderWay(String name, RecordedFacts facts) {
        facts.get(UNDER_WAY).ifPresent(options -> {
            throw new IllegalStateException("A reset of '" + name
                    + "' has begun and not ended, so part of its state may"
                    + " be gone. To finish it, run groundswell reset" + options + " again, with the same options");
        });
    }

    /**
     * Finds what there is to remove, and changes nothing.
     *
     * @throws IllegalStateException naming the missing ACLs, if this login may not remove it all
     */
    public ResetPlan plan(boolean withInput) {
        try {
            ResetPlan plan = find(withInput);
            checkRights(plan);
            return plan;
        } catch (AuthorizationException refused) {
            throw new IllegalStateException(
                    refusal(refused, "Describe", "Describe and Read") + ". Nothing was changed", refused);
        }
    }

    /**
     * Removes what the plan lists. No instance may be running.
     *
     * @param dropLocalState is run while no instance can start
     */
    public void carryOut(ResetPlan plan, Runnable dropLocalState) {
        try {
            remove(plan, dropLocalState);
        } catch (AuthorizationException refused) {
            throw new IllegalStateException(
                    refusal(refused, "Delete", "Create, Write and Delete") + ", and run reset again to finish it",
                    refused);
        }
    }

    private ResetPlan find(boolean withInput) {
        Set<String> existing = existingTopics();
        Map<String, String> records = Map.of();
        boolean inputReplaced = false;
        if (existing.contains(settingsTopic)) {
            try (RecordedFacts facts = new RecordedFacts(name, kafka)) {
                facts.refresh();
                records = facts.records();
                inputReplaced = TopicHistory.hasHadOtherInput(
                        facts,
                        InputTopics.describe(admin, inputs(), Offsets.PATIENT_MILLIS)
                                .values());
            }
        }
        Settings recorded = RecordedSettings.inForce(name, records)
                .map(RecordedSettings.Current::settings)
                .orElse(null);

        // The recorded generation may have lost the topic by which generations are found.
        NavigableSet<Integer> generations = new TreeSet<>(new Generations(admin, name).existing());
        if (recorded != null) {
            generations.add(recorded.revision().generation());
        }
        List<String> state = Stream.concat(
                        generations.stream().flatMap(generation -> new InternalTopics(name, generation).all().stream()),
                        Stream.of(topics.progress()))
                .filter(existing::contains)
                .toList();
        List<String> others = Stream.of(
                        topics.documents(),
                        topics.edges(),
                        topics.trends(),
                        topics.stories(),
                        topics.detections(),
                        topics.deadLetters(),
                        settingsTopic)
                .filter(existing::contains)
                .toList();

        List<String> groups = new ArrayList<>(List.of(name));
        // A pipeline can have the very name of this one's webhook group. The group is then that pipeline's.
        if (withInput && !existing.contains(InternalTopics.settings(topics.webhookGroup()))) {
            groups.add(topics.webhookGroup());
        }
        groups.removeIf(group -> describeGroup(group).isEmpty());

        Map<String, InputTopics.Identity> inputs = InputTopics.describe(admin, inputs(), Offsets.PATIENT_MILLIS);
        InputTopics.Identity documents = inputs.get(topics.documents());
        int listed =
                (int) records.keySet().stream().filter(ListName::isKeyOfEntry).count();
        return new ResetPlan(
                withInput,
                state,
                others,
                groups,
                records.size() - listed,
                listed,
                recorded,
                inputReplaced
                        ? inputs()
                        : inputs.values().stream()
                                .filter(this::hasLostRecords)
                                .map(InputTopics.Identity::name)
                                .sorted()
                                .toList(),
                documents != null && documents.partitions() > 1);
    }

    private boolean hasLostRecords(InputTopics.Identity topic) {
        Map<TopicPartition, OffsetSpec> starts = new HashMap<>();
        IntStream.range(0, topic.partitions())
                .forEach(index -> starts.put(new TopicPartition(topic.name(), index), OffsetSpec.earliest()));
        return await(admin.listOffsets(starts).all()).values().stream().anyMatch(start -> start.offset() > 0);
    }

    /** A reset that a missing right stops half way would leave a pipeline that cannot start. */
    private void checkRights(ResetPlan plan) {
        List<String> undeletable = new ArrayList<>();
        await(admin.describeTopics(plan.topics(), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                        .allTopicNames())
                .forEach((topic, description) -> {
                    if (forbidsDeleting(description.authorizedOperations())) {
                        undeletable.add("the topic " + topic);
                    }
                });
        Collections.sort(undeletable);
        for (String group : plan.groups()) {
            if (describeGroup(group)
                    .filter(found -> forbidsDeleting(found.authorizedOperations()))
                    .isPresent()) {
                undeletable.add("the group " + group);
            }
        }
        if (!undeletable.isEmpty()) {
            throw new IllegalStateException("This login lacks the ACL Delete on " + String.join(", ", undeletable)
                    + ". Grant it, or give another login in --kafka-config. Nothing was changed");
        }
    }

    /** A cluster that does not report rights leaves out even Describe, which it has just granted. */
    private static boolean forbidsDeleting(@Nullable Set<AclOperation> rights) {
        return rights != null && rights.contains(AclOperation.DESCRIBE) && !rights.contains(AclOperation.DELETE);
    }

    private void remove(ResetPlan plan, Runnable dropLocalState) {
        Generations generations = new Generations(admin, name);
        if (!plan.otherTopics().contains(settingsTopic)) {
            // A new, empty settings topic would make old state look whole, so the changelogs go before it comes.
            generations.delete(plan.stateTopics().stream()
                    .filter(topic -> topic.endsWith("-changelog"))
                    .toList());
            new TopicSetup(admin, Settings.DEFAULT.with(name, 1), kafka).createSettingsTopic();
        }
        try (RecordedFacts facts = new RecordedFacts(name, kafka)) {
            facts.put(UNDER_WAY, plan.withInput() ? WITH_INPUT : "");
            plan.groups().forEach(this::deleteGroup);
            dropLocalState.run();

            // Ticks go last, because a second reset finds the generations by them.
            Map<Boolean, List<String>> byTicks = plan.topics().stream()
                    .filter(topic -> !topic.equals(settingsTopic))
                    .collect(Collectors.partitioningBy(topic ->
                            InternalTopics.generationOfTicks(name, topic).isPresent()));
            generations.delete(requireNonNull(byTicks.get(false)));
            generations.delete(requireNonNull(byTicks.get(true)));

            if (!plan.withInput()) {
                facts.records().keySet().stream()
                        .filter(key -> !ListName.isKeyOfEntry(key) && !key.equals(UNDER_WAY))
                        .forEach(facts::remove);
                facts.remove(UNDER_WAY);
            }
        }
        List<String> deleted = new ArrayList<>(plan.topics());
        if (plan.withInput()) {
            generations.delete(List.of(settingsTopic));
            deleted.add(settingsTopic);
        }
        // An instance that still saw a deleted topic would not create it again.
        retry(
                "Kafka still lists topics that it has agreed to delete",
                () -> Collections.disjoint(existingTopics(), deleted));
    }

    private void deleteGroup(String group) {
        retry("The consumer group " + group + " still has members. Stop them", () -> {
            try {
                await(admin.deleteConsumerGroups(List.of(group)).all());
                return true;
            } catch (GroupIdNotFoundException gone) {
                return true;
            } catch (GroupNotEmptyException membersRemain) {
                return false;
            } catch (GroupAuthorizationException refused) {
                throw GroupAuthorizationException.forGroupId(group);
            }
        });
    }

    private Optional<ConsumerGroupDescription> describeGroup(String group) {
        DescribeConsumerGroupsOptions withRights =
                new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true);
        try {
            // Brokers before Kafka 4 describe a group that does not exist as dead.
            return Optional.ofNullable(await(admin.describeConsumerGroups(List.of(group), withRights)
                                    .all())
                            .get(group))
                    .filter(found -> found.groupState() != GroupState.DEAD);
        } catch (GroupIdNotFoundException none) {
            return Optional.empty();
        } catch (GroupAuthorizationException refused) {
            throw GroupAuthorizationException.forGroupId(group);
        }
    }

    private String refusal(AuthorizationException refused, String onGroup, String onTopics) {
        if (refused instanceof GroupAuthorizationException group) {
            return "Kafka refuses this login: grant it " + onGroup + " on the group " + group.groupId();
        }
        return "Kafka refuses this login (" + refused.getMessage() + "): grant it " + onTopics + " on the topics of '"
                + name + "'";
    }

    private static void retry(String failure, BooleanSupplier attempt) {
        long deadline = System.nanoTime() + WAIT.toNanos();
        while (!attempt.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException(failure + ". Run reset again to finish it");
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private List<String> inputs() {
        return List.of(topics.documents(), topics.edges());
    }

    private Set<String> existingTopics() {
        return await(admin.listTopics().names());
    }
}
