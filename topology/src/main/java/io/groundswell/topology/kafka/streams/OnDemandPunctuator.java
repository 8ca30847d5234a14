package io.groundswell.topology.kafka.streams;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Calls a processor back between records, for as long as it has work. A permanent punctuation would not do: every
 * punctuation makes Streams commit a transaction, even when nothing has happened.
 */
final class OnDemandPunctuator {
    private final ProcessorContext<?, ?> context;
    private final Forwarder forwarder;
    private final Duration interval;
    private final Work work;
    private @Nullable Cancellable schedule;
    private boolean recordsCame;

    /** What a processor does between records. */
    interface Work {
        /**
         * Tells whether work is left.
         *
         * @param busy whether records have come since the last call
         */
        boolean run(boolean busy);
    }

    /** The first call is scheduled at once, because a task that starts may have work left from before. */
    OnDemandPunctuator(ProcessorContext<?, ?> context, Forwarder forwarder, Duration interval, Work work) {
        this.forwarder = forwarder;
        this.context = context;
        this.interval = interval;
        this.work = work;
        schedule();
    }

    void recordCame() {
        recordsCame = true;
        schedule();
    }

    private void schedule() {
        if (schedule == null) {
            schedule = context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, now -> punctuate());
        }
    }

    private void punctuate() {
        boolean busy = recordsCame;
        recordsCame = false;
        if (!work.run(busy) && !busy) {
            requireNonNull(schedule).cancel();
            schedule = null;
            // Nothing more is coming, so there is no point in letting the next stage wait for the commit interval.
            forwarder.commitWhatWasSent();
        }
    }
}
