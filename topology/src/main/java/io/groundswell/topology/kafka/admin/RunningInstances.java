package io.groundswell.topology.kafka.admin;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;

/**
 * Tells whether instances of a pipeline run, from the members of its consumer group. An instance that has stopped stays a
 * member until its session ends, so a member counts as running only if it outlasts that time.
 */
public final class RunningInstances {

    /** Added to the session's length, for a broker that has just started or is busy. */
    private static final Duration MARGIN = Duration.ofSeconds(4);

    private static final Duration PAUSE = Duration.ofMillis(200);

    private RunningInstances() {}

    /**
     * Returns once the group has no members.
     *
     * @param ownInstanceId the instance id of the data folder that the caller has locked. That instance cannot be running.
     * @param session how long the group keeps a member that has stopped
     * @param note hears, once, that there is a wait
     * @throws IllegalStateException if an instance runs
     */
    public static void requireNone(
            Admin admin, String name, String ownInstanceId, Duration session, Consumer<String> note) {
        StaticMembers.removeIfStale(admin, name, ownInstanceId, any -> true);
        long deadline = System.nanoTime() + session.plus(MARGIN).toNanos();
        boolean told = false;
        for (var members = StaticMembers.members(admin, name);
                !members.isEmpty();
                members = StaticMembers.members(admin, name)) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Instances of '" + name + "' are running, at "
                        + members.stream()
                                .map(member -> member.host().replace("/", ""))
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + ". Stop every one, and try again");
            }
            if (!told) {
                note.accept("Waiting up to " + session.plus(MARGIN).toSeconds()
                        + " s for Kafka to notice that the instances have stopped");
                told = true;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }
}
