package io.groundswell.connectors.input;

import com.github.luben.zstd.ZstdIOException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.tukaani.xz.CorruptedInputException;
import org.tukaani.xz.MemoryLimitException;

/** Input that cannot be used. The message names the place and the cause. */
public final class BadInput extends RuntimeException {
    public BadInput(Place place, String cause) {
        super(place + ": " + cause);
    }

    public BadInput(Place place, IOException cause) {
        super(place + ": " + explain(cause), cause);
    }

    private static String explain(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (fault instanceof MemoryLimitException) {
            return "it needs more memory to unpack than any preset of xz does; if that is right, unpack it first";
        }
        if (fault instanceof ZstdIOException) {
            return "the archive is cut short or damaged, or its window is over 2 GiB: " + fault.getMessage();
        }
        if (fault instanceof EOFException
                || fault instanceof ZipException
                || fault instanceof CorruptedInputException) {
            return "the archive is cut short or damaged";
        }
        if (fault instanceof CharacterCodingException) {
            return "it holds bytes that are not of its encoding: name that with --encoding";
        }
        return "cannot be read: " + fault.getMessage();
    }
}
