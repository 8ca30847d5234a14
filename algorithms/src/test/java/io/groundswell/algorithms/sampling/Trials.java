package io.groundswell.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** What the tests of random algorithms share. */
public final class Trials {
    private Trials() {}

    /** A chi-squared test, at four standard deviations. */
    public static void assertUniform(long[] counts) {
        double expected = Arrays.stream(counts).average().orElseThrow();
        double statistic = Arrays.stream(counts)
                .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                .sum();
        assertThat(expected).isGreaterThan(20);
        assertThat(statistic).isLessThan(counts.length - 1 + 4 * Math.sqrt(2.0 * (counts.length - 1)));
    }

    /** Writes one object and reads it into a new one. */
    public static <T extends Storable> T copy(T from, T fresh) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            from.write(new DataOutputStream(bytes));
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
            fresh.read(in);
            assertThat(in.available()).isZero();
            return fresh;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
