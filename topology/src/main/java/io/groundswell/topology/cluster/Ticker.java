package io.groundswell.topology.cluster;

import io.groundswell.topology.lane.Tick;
import io.groundswell.topology.lane.Timekeeper;
import io.groundswell.topology.stream.InternalTopics;
import io.groundswell.topology.stream.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that shows the {@link Timekeeper} the offsets, sends its ticks, and purges the internal queues. */
public final class Ticker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Ticker.class);
    private static final long STEP_MILLIS = 100;
    /** How often it looks whether to step early. That asks nothing of Kafka. */
    private static final long GLANCE_MILLIS = 20;

    private static final long PURGE_SECONDS = 20;

    private final Wiring wiring;
    private final Offsets offsets;
    private final Producer<byte[], byte[]> producer;
    private final Timekeeper timekeeper;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "groundswell-ticker"));
    /** Sent again until Kafka has them: the timekeeper gives each tick once. */
    private final List<Tick> unsent = new ArrayList<>();

    private final Set<String> failing = new HashSet<>();
    private long[] consumed = {};
    private long lastStep;

    public Ticker(Wiring wiring, Offsets offsets, Map<String, Object> kafka) {
        this.wiring = wiring;
        this.offsets = offsets;
        Map<String, Object> config = new HashMap<>(kafka);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        this.producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        this.timekeeper =
                new Timekeeper(wiring.settings().windows(), wiring.sources().inputs());
    }

    /** A fault other than Kafka's ends the ticks, and is reported. */
    public void start(Consumer<Throwable> onFailure) {
        var unusedSteps = thread.scheduleWithFixedDelay(
                () -> attempt("follow the input topics", this::step, onFailure),
                0,
                GLANCE_MILLIS,
                TimeUnit.MILLISECONDS);
        var unusedPurges = thread.scheduleWithFixedDelay(
                () -> attempt("purge the internal topics", offsets::purgeQueues, onFailure),
                PURGE_SECONDS,
                PURGE_SECONDS,
                TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
        producer.close(Duration.ZERO);
    }

    private void step() {
        long now = System.currentTimeMillis();
        long newestEvent = wiring.newestEvent().get();
        if (Math.abs(now - lastStep) < STEP_MILLIS && !timekeeper.isUrgent(now, newestEvent)) {
            return;
        }
        lastStep = now;
        long[] ends = offsets.ends();
        if (!Arrays.equals(ends, consumed)) {
            consumed = offsets.consumed();
        }
        unsent.addAll(timekeeper.step(now, newestEvent, ends, consumed));
        String topic = new InternalTopics(wiring.settings().name()).ticks();
        List<Future<RecordMetadata>> sent = unsent.stream()
                .map(tick -> producer.send(new ProducerRecord<>(topic, tick.partition(), null, tick.toBytes())))
                .toList();
        sent.forEach(KafkaAdmin::await);
        unsent.clear();
    }

    private void attempt(String what, Runnable action, Consumer<Throwable> onFailure) {
        try {
            action.run();
            failing.remove(what);
        } catch (KafkaException e) {
            if (!thread.isShutdown() && failing.add(what)) {
                LOG.warn("Cannot {} for now: {}", what, e.getMessage());
            }
        } catch (RuntimeException | Error e) {
            if (!thread.isShutdown()) {
                onFailure.accept(e);
            }
            throw e;
        }
    }
}
