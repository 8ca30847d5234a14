package io.groundswell.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * What the process holds after a full collection, in bytes.
 *
 * @param live the sizes of all reachable objects
 * @param occupied the heap that they take up, which includes the unused ends of the collector's regions
 */
record Heap(long live, long occupied) {
    private static final Pattern TOTAL = Pattern.compile("Total +\\d+ +(\\d+)");

    static Heap now() {
        // HyperBall has a finalizer, which keeps its counters alive through the first collection.
        System.gc();
        System.runFinalization();
        Matcher total = TOTAL.matcher(histogram());
        if (!total.find()) {
            throw new IllegalStateException("this JVM's class histogram has no total");
        }
        return new Heap(Long.parseLong(total.group(1)), occupiedBytes());
    }

    static long occupiedBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    Heap minus(Heap other) {
        return new Heap(live - other.live, occupied - other.occupied);
    }

    private static String histogram() {
        try {
            return (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
        } catch (JMException e) {
            throw new IllegalStateException("this JVM gives no class histogram", e);
        }
    }
}
