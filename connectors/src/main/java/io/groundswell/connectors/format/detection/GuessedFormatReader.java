package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file whose format was only guessed, and refuses it if so many lines are bad that the guess is likely wrong. Under {@code --skip-bad}, the lines that happened to fit would otherwise become events.
 */
final class GuessedFormatReader implements EventReader {
    /** The share is judged after this many records, since a file that is followed has no end, and again at the end. */
    private static final int FIRST_CHECK = 2000;

    /** From this many bad lines on, their share is no accident of a small file. */
    private static final int MANY = 10;

    private final EventReader reader;
    private final FileFormat guess;
    private long records;
    private long bad;

    GuessedFormatReader(EventReader reader, FileFormat guess) {
        this.reader = reader;
        this.guess = guess;
    }

    @Override
    public @Nullable Event next() throws IOException {
        if (records == FIRST_CHECK) {
            refuseIfManyAreBad();
        }
        try {
            Event event = reader.next();
            if (event == null) {
                refuseIfManyAreBad();
            } else {
                records++;
            }
            return event;
        } catch (InvalidEvent e) {
            records++;
            bad++;
            throw e;
        }
    }

    @Override
    public int readPlainEdges(int most, PlainEdgeSink sink) throws IOException {
        // This stops at the first check, so that the next call of next() makes it.
        int read =
                reader.readPlainEdges(records > FIRST_CHECK ? most : Math.min(most, FIRST_CHECK - (int) records), sink);
        records += read;
        return read;
    }

    @Override
    public long line() {
        return reader.line();
    }

    private void refuseIfManyAreBad() {
        if (bad > 1 && bad * (bad < MANY ? 3 : 5) > records) {
            throw new UnreadableContent(
                    bad + " of " + records + " lines read are bad, so the guess at its format (" + guess
                            + ") is probably wrong, and --skip-bad would keep junk. If the guess is right, add --input-format "
                            + guess
                            + "; if not, name the format with --input-format, or convert the file");
        }
    }
}
