package io.groundswell.app.serve;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.topology.kafka.rebuild.RebuildListener;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;

/** Prints a rebuild's notes, a line as each of its steps starts, and a step's percentage every few seconds. */
final class RebuildProgress implements RebuildListener {

    private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int LONGEST_NOTE = 2000;

    private final PrintStream out;
    private final Runnable checkNotEnded;
    private String step = "";
    private long lastLine;

    RebuildProgress(PrintStream out, Runnable checkNotEnded) {
        this.out = out;
        this.checkNotEnded = checkNotEnded;
    }

    @Override
    public void note(String line) {
        out.println(InvalidEvent.printable(line, LONGEST_NOTE));
    }

    @Override
    public void progress(String current, long done, long total) {
        checkNotEnded.run();
        long now = System.nanoTime();
        if (!current.equals(step)) {
            out.println(current);
            step = current;
            lastLine = now;
        } else if (now - lastLine >= LINE_NANOS) {
            out.println(total > 1 ? current + ": " + 100 * done / total + "%" : current);
            lastLine = now;
        }
    }
}
