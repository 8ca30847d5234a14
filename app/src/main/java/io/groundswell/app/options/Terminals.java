package io.groundswell.app.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells which standard streams are a terminal. Java's console tells that only of input and output together, so Linux is asked directly. */
public final class Terminals {
    private Terminals() {}

    public static boolean isStandardInput() {
        return isTerminal(0);
    }

    public static boolean isStandardError() {
        return isTerminal(2);
    }

    /** Whether standard input and output are a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way. On 22 to 24 this errs towards true.
    public static boolean hasConsole() {
        return System.console() != null;
    }

    private static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }
}
