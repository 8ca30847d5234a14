package io.groundswell.topology.kafka.admin;

import io.groundswell.topology.settings.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a reset will remove from Kafka, and what the user should know before agreeing. Only what exists is listed.
 *
 * @param withInput whether the input, the results and the lists go too
 * @param stateTopics the queues and changelogs of every generation, and the progress topic
 * @param otherTopics the input, output and settings topics. They stay, unless {@code withInput}.
 * @param groups the consumer groups that go
 * @param records the number of recorded settings and facts, without the lists
 * @param listed the number of watched and muted subjects
 * @param recorded the recorded settings, or null if there are none
 * @param incompleteInput the input topics that no longer hold all that was sent to them
 * @param documentsSpread whether the documents topic has several partitions, so that its records have no single order
 */
public record ResetPlan(
        boolean withInput,
        List<String> stateTopics,
        List<String> otherTopics,
        List<String> groups,
        int records,
        int listed,
        @Nullable Settings recorded,
        List<String> incompleteInput,
        boolean documentsSpread) {

    /** Every topic that goes. */
    public List<String> topics() {
        return withInput
                ? Stream.concat(stateTopics.stream(), otherTopics.stream()).toList()
                : stateTopics;
    }

    public boolean isEmpty() {
        return topics().isEmpty() && groups.isEmpty() && records == 0;
    }
}
