package io.groundswell.connectors.input;

import io.groundswell.connectors.format.text.UnreadableContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.output.ProxyOutputStream;

/** Limits what comes out of one stored file. All the archives that are nested in the file share the limits. */
final class Expansion {
    /**
     * The most that a file may expand by, beyond the allowance. Real edge lists and news expand up to about 30 times.
     */
    private static final int MAX_RATIO = 200;

    private static final long ALLOWANCE = 64 << 20;

    /** Each file is kept open as a temporary file, and a process may often have only 1,024 files open. */
    private static final int MAX_FILES = 500;

    private final LongSupplier storedBytes;
    private long expanded;
    private int files;

    Expansion(LongSupplier storedBytes) {
        this.storedBytes = storedBytes;
    }

    void countFile() {
        if (++files > MAX_FILES) {
            throw tooManyFiles();
        }
    }

    static UnreadableContent tooManyFiles() {
        return new UnreadableContent(
                "an archive may hold up to " + MAX_FILES + " files: unpack it, and give the folder");
    }

    InputStream limit(InputStream content) {
        return new ProxyInputStream(content) {
            @Override
            protected void afterRead(int count) throws IOException {
                add(count);
            }
        };
    }

    OutputStream limit(OutputStream content) {
        return new ProxyOutputStream(content) {
            @Override
            protected void beforeWrite(int count) throws IOException {
                add(count);
            }
        };
    }

    private void add(int bytes) throws IOException {
        expanded += Math.max(0, bytes);
        if (expanded > ALLOWANCE + MAX_RATIO * storedBytes.getAsLong()) {
            throw new IOException("it expands to more than " + MAX_RATIO
                    + " times its size; if that is right, unpack it or save it as text first");
        }
    }
}
