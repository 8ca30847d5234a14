package io.groundswell.serdes.event;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded, checked events with every optional field sometimes there and sometimes not. */
public final class RandomEvents {
    private static final List<String> PIECES = List.of("a", "17", "é", "東", "😀", "\"", "\\", "x y", "long".repeat(20));

    private final Random random;

    public RandomEvents(long seed) {
        random = new Random(seed);
    }

    public Event next(Kind kind) {
        Op op = random.nextInt(5) == 0 ? Op.DELETE : Op.INSERT;
        Instant time = maybe(Instant.ofEpochMilli(random.nextLong(-1L << 42, 1L << 42)));
        if (kind == Kind.EDGE) {
            return Events.checked(new Edge(name(), name(), op, time, maybe(random.nextGaussian())));
        }
        return Events.checked(new Document(
                name(),
                op,
                time,
                maybe(name() + "\n" + name()),
                maybe(name()),
                maybe(name()),
                maybe(name()),
                some(this::name),
                some(this::name),
                some(() -> new Entity(name(), maybe(List.of(Sentiment.values()).get(random.nextInt(3))))),
                maybe(name() + "\n" + name())));
    }

    /** The bytes with a few changed, and sometimes cut short. */
    public byte[] damage(byte[] bytes) {
        byte[] damaged = Arrays.copyOf(bytes, random.nextInt(4) == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
        for (int changes = random.nextInt(3); changes >= 0; changes--) {
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        }
        return damaged;
    }

    private String name() {
        return PIECES.get(random.nextInt(PIECES.size())) + PIECES.get(random.nextInt(PIECES.size()));
    }

    private <T> T maybe(T value) {
        return random.nextBoolean() ? value : null;
    }

    private <T> List<T> some(Supplier<T> item) {
        return Stream.generate(item).limit(random.nextInt(4)).toList();
    }
}
