package io.groundswell.topology.rebuild;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One stage of one partition in a {@link Replay}. Tasks work in rounds, side by side. What a task sends in a round is
 * delivered after it, so the outcome does not depend on the threads.
 */
final class ReplayTask {

    /** A task ends its round when it has sent so much, which bounds the heap that messages take. */
    private static final int ROUND_BYTES = 4 << 20;

    private record Delivery(ReplayTask to, Runnable receive) {}

    private final Deque<Runnable> inbox = new ArrayDeque<>();
    private final List<Delivery> sent = new ArrayList<>();
    private BooleanSupplier step = () -> false;
    private Runnable flush = () -> {};
    private long sentBytes;
    private boolean unfinished = true;

    /** {@code nextStep} does a piece of the stage's work and tells whether there was any. {@code thenFlush} sends what is pending. */
    void runs(BooleanSupplier nextStep, Runnable thenFlush) {
        step = nextStep;
        flush = thenFlush;
        unfinished = true;
    }

    void send(ReplayTask to, Consumer<byte[]> receiver, byte[] message) {
        sent.add(new Delivery(to, () -> receiver.accept(message)));
        sentBytes += message.length;
    }

    boolean hasSentEnough() {
        return sentBytes >= ROUND_BYTES;
    }

    boolean hasWork() {
        return unfinished || !inbox.isEmpty();
    }

    void work() {
        unfinished = true;
        while (unfinished && !hasSentEnough()) {
            if (inbox.isEmpty()) {
                unfinished = step.getAsBoolean();
            } else {
                inbox.remove().run();
            }
        }
        flush.run();
    }

    void deliver() {
        sent.forEach(delivery -> delivery.to.inbox.add(delivery.receive));
        sent.clear();
        sentBytes = 0;
    }
}
