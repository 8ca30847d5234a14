package io.groundswell.topology.kafka.streams;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.store.StoreName;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stage. Each time its task starts it makes a new one, so nothing in memory outlives an aborted transaction.
 *
 * <p>Records are taken on the stream thread. The stage's start is one of the {@link BackgroundJobs}, and once the stage is large, so is its
 * work between records. The stage is never called while its job runs.
 */
final class StageProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    /** While records keep coming, they get this long between two jobs, since each hand-over to another thread costs time. */
    private static final long INTAKE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final InstanceContext instance;
    private final Definition definition;
    private @Nullable Run run;

    /** A stage's adapter to Streams, for one run of one task. */
    interface Stage {
        void process(Record<byte[], byte[]> record);

        /** Does some of the work between records, and tells whether any is left. */
        boolean work();

        /** What answers the queries on the stage's derived stores, if it has any. */
        default @Nullable Object queries() {
            return null;
        }

        /** Hears that {@link #work} has become a long job, and later that it has ended. */
        default void setInLongJob(boolean now) {}

        /** A long job may still be running. */
        default void close() {}
    }

    /**
     * What all tasks of a stage have in common.
     *
     * @param name as the operator knows the stage
     * @param interval the time between two calls of {@link Stage#work}, while there is work
     */
    record Definition(
            String name, List<StoreName> stores, Duration interval, BiFunction<TaskContext, Forwarder, Stage> start) {}

    StageProcessor(InstanceContext instance, Definition definition) {
        this.instance = instance;
        this.definition = definition;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        long start = System.nanoTime();
        run = new Run(context);
        run.start();
        instance.countCall(start);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        long start = System.nanoTime();
        requireNonNull(run).process(record);
        instance.countCall(start);
    }

    @Override
    public void close() {
        if (run != null) {
            run.close();
            run = null;
        }
    }

    /** The task from one start to its end. A job that outlasts it changes only what it holds back, which is dropped. */
    private final class Run {
        private final TaskContext task;
        private final Forwarder forwarder;
        private final OnDemandPunctuator punctuator;
        private final String name;
        private final CpuTimer timer;
        private volatile @Nullable Stage stage;
        private @Nullable CompletableFuture<Void> job;
        private long lastJobEnd = System.nanoTime();
        private boolean workLeft;

        Run(ProcessorContext<byte[], byte[]> context) {
            task = new TaskContext(instance, context, definition.stores());
            name = "Partition " + task.partition() + " of the stage " + definition.name();
            timer = instance.times().timer(definition.name(), task.partition());
            forwarder = new Forwarder(task);
            punctuator = new OnDemandPunctuator(context, forwarder, definition.interval(), busy -> {
                long start = System.nanoTime();
                timer.start();
                boolean again = work(busy);
                timer.stop();
                instance.countCall(start);
                return again;
            });
        }

        void start() {
            instance.startingTasks().add(task);
            startJob(" is rebuilding its state in memory from its stores", () -> {
                Stage started = definition.start().apply(task, forwarder);
                stage = started;
                task.onStreamThread(() -> {
                    task.answerWith(started.queries());
                    instance.startingTasks().remove(task);
                });
            });
        }

        void process(Record<byte[], byte[]> record) {
            timer.start();
            endJob();
            punctuator.recordCame();
            requireNonNull(stage).process(record);
            timer.stop();
        }

        void close() {
            task.answerWith(null);
            instance.startingTasks().remove(task);
            instance.shards().remove(task);
            instance.markers().forget(task);
            Stage started = stage;
            if (started != null) {
                started.close();
            }
        }

        private boolean work(boolean busy) {
            if (job != null) {
                if (job.isDone()) {
                    endJob();
                }
                return true;
            }
            Stage started = requireNonNull(stage);
            if (!instance.jobs().isLarge(task.bytesOnDisk())) {
                return started.work();
            }
            if (busy && System.nanoTime() - lastJobEnd < INTAKE_NANOS) {
                return true;
            }
            if (startJob(
                    " is updating reach, closing a window or making a checkpoint", () -> workLeft = started.work())) {
                return workLeft;
            }
            started.setInLongJob(true);
            return true;
        }

        /** Tells whether the job has ended too. */
        private boolean startJob(String activity, Runnable work) {
            task.hold();
            job = instance.jobs().run(name + activity, () -> {
                CpuTimer ofJob = instance.times().timer(definition.name(), task.partition());
                ofJob.start();
                work.run();
                ofJob.finish();
            });
            boolean ended = job.isDone();
            if (ended) {
                endJob();
            }
            return ended;
        }

        private void endJob() {
            if (job != null) {
                BackgroundJobs.join(job);
                job = null;
                requireNonNull(stage).setInLongJob(false);
                task.release();
                lastJobEnd = System.nanoTime();
            }
        }
    }
}
