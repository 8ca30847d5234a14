package io.groundswell.app.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.terms.TermExtractor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the file of {@code --stop-words}: UTF-8, with one word or phrase on each line. */
final class StopWordsFile {
    /** The words are recorded in one Kafka record, which has to stay well below a broker's usual limit of 1 MB. */
    static final int MAX_BYTES = 256 * 1024;

    /** A comment starts at a # that has no word next to it, so that "#tbt" and "C#" can be stop words. */
    private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)#++(?![\\p{L}\\p{N}]).*");

    private StopWordsFile() {}

    static Set<String> read(Path file) {
        Set<String> words = new HashSet<>();
        List<String> lines = text(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String word = COMMENT.matcher(lines.get(i)).replaceFirst("").strip();
            if (word.length() > TermExtractor.MAX_TERM_LENGTH) {
                throw refusal(
                        file,
                        "line " + (i + 1) + " is longer than " + TermExtractor.MAX_TERM_LENGTH
                                + " characters. Put one word or phrase on each line");
            }
            if (word.isEmpty()) {
                continue;
            }
            if (word.codePoints().noneMatch(Character::isLetterOrDigit) || word.indexOf(0) >= 0) {
                throw refusal(file, "line " + (i + 1) + " is not a word or phrase. Remove it, or start it with '# '");
            }
            words.add(word);
        }
        return words;
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw refusal(file, "the file is larger than " + MAX_BYTES / 1024 + " KiB. Shorten it");
            }
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (NoSuchFileException e) {
            throw refusal(file, "there is no such file");
        } catch (AccessDeniedException e) {
            throw refusal(file, "there is no permission to read the file");
        } catch (CharacterCodingException e) {
            throw refusal(file, "the file is not in UTF-8. Save it in that encoding");
        } catch (IOException e) {
            throw refusal(file, "the file cannot be read: " + e.getMessage());
        }
    }

    private static IllegalArgumentException refusal(Path file, String cause) {
        return new IllegalArgumentException("--stop-words " + file + ": " + cause);
    }
}
