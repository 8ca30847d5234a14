package io.groundswell.app.ingest;

import io.groundswell.app.options.Terminals;
import io.groundswell.connectors.input.Reporter;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.PrintStream;

/** Prints notes as lines, and progress as a bar that is wiped when its task ends. */
final class ConsoleReporter implements Reporter {
    private static final int BAR_WIDTH = 30;
    private static final int LONGEST_NOTE = 2000;

    private final PrintStream out;
    private final boolean bar;
    private String shown = "";

    ConsoleReporter(PrintStream out, boolean bar) {
        this.out = out;
        this.bar = bar;
    }

    /** The bar is drawn only if it is wanted and standard error is a terminal. */
    static ConsoleReporter onStandardError(boolean bar) {
        return new ConsoleReporter(System.err, bar && Terminals.isStandardError());
    }

    @Override
    public void note(String line) {
        show("");
        out.println(InvalidEvent.printable(line, LONGEST_NOTE));
    }

    @Override
    public void progress(String task, long done, long total) {
        if (!bar || done >= total) {
            show("");
            return;
        }
        int filled = (int) (BAR_WIDTH * done / total);
        show(task + " [" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + 100 * done / total + "%");
    }

    private void show(String text) {
        if (!text.equals(shown)) {
            out.print("\r" + " ".repeat(shown.length()) + "\r" + text);
            out.flush();
            shown = text;
        }
    }
}
