package io.groundswell.topology.stream;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Calls a processor back between records, for as long as it has work. A standing punctuation would not do: each one
 * makes Streams commit a transaction, even when nothing has happened.
 */
final class Alarm {
    private final ProcessorContext<?, ?> context;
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

    /** The alarm starts set, since a task that starts may owe something. */
    Alarm(ProcessorContext<?, ?> context, Duration interval, Work work) {
        this.context = context;
        this.interval = interval;
        this.work = work;
        set();
    }

    void recordCame() {
        recordsCame = true;
        set();
    }

    private void set() {
        if (schedule == null) {
            schedule = context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, now -> ring());
        }
    }

    private void ring() {
        boolean busy = recordsCame;
        recordsCame = false;
        if (!work.run(busy) && !busy) {
            requireNonNull(schedule).cancel();
            schedule = null;
            // Nothing more is coming, so there is no point in letting the next stage wait for the commit interval.
            context.commit();
        }
    }
}
