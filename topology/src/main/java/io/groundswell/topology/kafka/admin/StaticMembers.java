package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/**
 * Clears this instance's old place in the consumer group when that would get in the way.
 *
 * <p>A static member that rejoins is given its old assignment, without a rebalance. That assignment may predate a new partition, or be
 * the error of a missing topic, and would then be repeated at every start.
 */
public final class StaticMembers {
    private StaticMembers() {}

    /**
     * Removes this instance's members, if the test holds for the partitions that are assigned to the group as a whole.
     */
    public static void removeIfStale(
            Admin admin, String group, String instanceId, Predicate<Set<TopicPartition>> isStale) {
        try {
            Collection<MemberDescription> members = members(admin, group);
            Set<TopicPartition> assigned = new HashSet<>();
            members.forEach(member -> assigned.addAll(member.assignment().topicPartitions()));
            // Streams adds each thread's number to the instance's id.
            List<MemberToRemove> own = members.stream()
                    .flatMap(member -> member.groupInstanceId().stream())
                    .filter(id -> id.matches(Pattern.quote(instanceId) + "-\\d+"))
                    .map(MemberToRemove::new)
                    .toList();
            if (!own.isEmpty() && isStale.test(assigned)) {
                await(admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions(own))
                        .all());
            }
        } catch (UnknownMemberIdException nothingToRemove) {
            // The member's session has just run out.
        }
    }

    static Collection<MemberDescription> members(Admin admin, String group) {
        try {
            return await(requireNonNull(admin.describeConsumerGroups(List.of(group))
                            .describedGroups()
                            .get(group)))
                    .members();
        } catch (GroupIdNotFoundException isNew) {
            return List.of();
        }
    }
}
