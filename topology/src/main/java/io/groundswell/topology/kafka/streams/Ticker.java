package io.groundswell.topology.kafka.streams;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.time.Tick;
import io.groundswell.topology.time.TickGenerator;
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

/**
 * The thread that polls the offsets for the {@link TickGenerator}, sends its ticks, and deletes what has been read from
 * the internal topics.
 */
public final class Ticker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Ticker.class);
    private static final long STEP_MILLIS = 100;
    /** How often the thread checks whether a step is urgent. The check makes no call to Kafka. */
    private static final long CHECK_MILLIS = 20;

    /** An answer that took so long probably waited for a broker to come back. */
    private static final long SLOW_MILLIS = 2000;

    private static final long PURGE_SECONDS = 5;

    private final InstanceContext instance;
    private final Offsets offsets;
    private final Producer<byte[], byte[]> producer;
    private final TickGenerator tickGenerator;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "groundswell-ticker"));
    /** Ticks that Kafka has not confirmed. They are sent again, because the generator gives each tick only once. */
    private final List<Tick> unsent = new ArrayList<>();

    private final Set<String> failing = new HashSet<>();
    private long[] consumed = {};
    private long lastStep;

    public Ticker(InstanceContext instance, Offsets offsets, Map<String, Object> kafka) {
        this.instance = instance;
        this.offsets = offsets;
        Map<String, Object> config = new HashMap<>(kafka);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        this.producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        this.tickGenerator = new TickGenerator(
                instance.settings().time().newClock(), instance.senders().inputs(), offsets.firstPosition());
    }

    /** A fault other than Kafka's ends the ticks, and is reported. */
    public void start(Consumer<Throwable> onFailure) {
        var unusedSteps = thread.scheduleWithFixedDelay(
                () -> attempt("follow the input topics", this::step, onFailure),
                0,
                CHECK_MILLIS,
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
        try {
            if (thread.awaitTermination(10, TimeUnit.SECONDS)) {
                offsets.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void step() {
        long now = System.currentTimeMillis();
        long newestEvent = instance.newestEvent().get();
        if (Math.abs(now - lastStep) < STEP_MILLIS && !tickGenerator.isUrgent(now, newestEvent)) {
            return;
        }
        lastStep = now;
        long[] ends;
        try {
            ends = offsets.ends();
            if (!Arrays.equals(ends, consumed)) {
                consumed = offsets.consumed();
            }
        } catch (KafkaException e) {
            tickGenerator.kafkaWasAway(System.currentTimeMillis());
            throw e;
        }
        if (System.currentTimeMillis() - now > SLOW_MILLIS) {
            tickGenerator.kafkaWasSlow(System.currentTimeMillis());
        }
        tickGenerator.restore(instance.restoredWatermark().get());
        unsent.addAll(tickGenerator.step(now, newestEvent, ends, consumed));
        String topic = instance.internal().ticks();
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
        } catch (Offsets.InputChanged restarting) {
            // Streams is about to be restarted, with a new ticker.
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
