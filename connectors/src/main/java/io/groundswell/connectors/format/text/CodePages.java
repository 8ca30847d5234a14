package io.groundswell.connectors.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.groundswell.serdes.event.InvalidEvent;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells Western text in Windows-1252 from text in other code pages. No file marks its code page, so another one is never
 * guessed: the refusal shows how a word of the file reads in each likely one, and the user picks.
 *
 * <p>The patterns match bytes that were decoded as Latin-1, so that each character stands for one byte.
 */
final class CodePages {
    /** Western text has a few accented letters among plain ones, while other scripts have whole words of bytes above 127. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile(
            "[\\xC0-\\xFF][\\xA1-\\xFF]{3}|[\\xA1-\\xFF]{4}[\\xA1-\\xBF]|[\\xA1-\\xBF][\\xA1-\\xFF]{3}");

    /** Bytes that Windows-1252 does not have, and Polish letters that it would show as symbols inside a word. */
    private static final Pattern NEVER_WESTERN =
            Pattern.compile("[\\x81\\x8D\\x8F\\x90\\x9D]|[a-z][\\xA3\\xB3\\xB9\\xBF][a-z]");

    /** Two kana or common kanji of Shift JIS, and not just curly quotes that stand a letter apart. */
    private static final Pattern JAPANESE = Pattern.compile(
            "(?![\\x80\\x84\\x85\\x91-\\x97][\\x40-\\x7E\\x80\\x84\\x85\\x91-\\x97\\xC0-\\xFC][\\x84\\x85\\x91-\\x97][\\x40-\\x7E\\x85\\x91-\\x97])"
                    + "(?:[\\x81-\\x83\\x88-\\x98][\\x40-\\x7E\\x80-\\xFC]){2}");

    /** Spellings that Western languages hardly have. Each comment gives a word as Windows-1252 would show it. */
    private static final Pattern UNLIKELY = Pattern.compile(String.join(
            "|",
            // A symbol as a letter: £ódŸ, Wroc³aw, Ko¹ice, Bucureºti.
            "[\\xA3\\xA5\\xA6\\xA9\\xAA\\xAC\\xAE\\xAF\\xB3\\xB6\\xB9\\xBC\\xBE][a-z\\xE0-\\xFF]{2}",
            "(?<=[a-z\\xE0-\\xFF]{2})(?:[\\xB1\\xB6\\xBE\\xBF\\x9F]|(?<!m)\\xB3|\\xBA[a-z])",
            // Czech, Slovak and Slovene: Dvoøák, mìsto, Èech, Kuèera.
            "[aeiou\\xE1\\xED]\\xF8|\\xF8[\\xE1\\xED\\xEC]|p\\xF8[ei]|[\\xEC\\xF9][a-z]|\\xC8[a-z]|\\xE8[aeiouk\\xE1\\xED]|[aou\\xE1\\xED]\\xE8(?<!qu\\xE8|gu\\xE8|o\\xE8|ou\\xE8)|e\\xF2\\b",
            // Polish and Croatian: Gdañsk, Petroviæ, Czêstochowa, Oœwiêcim.
            "\\xF1(?![aeiouAEIOU\\xE0-\\xFF])(?<=[a-z]\\xF1)|i\\xE6(?![a-z])|[zj\\xB3]\\xEA|\\x9C[cwmn\\xE6]|\\x8C[lwrc]",
            // Romanian and Turkish: Bãlan, Constanþa, Aðrý.
            "\\xE3[b-df-hj-np-rtvz]|[a-z]\\xFE[aeiou]|\\xFD[\\xFE\\xF0]|\\xF0r\\xFD|\\xDD[a-z]",
            // The code pages of DOS and of the old Mac: caf‚, cafŽ.
            "(?<=[a-z])[\\x82\\x83\\x88\\x8A\\x8E]",
            // A short word of another script.
            "(?<![A-Za-z\\xC0-\\xFF])[\\xC0-\\xFF]{3}(?![A-Za-z])"));

    /** Hungarian's ő reads as õ, which Portuguese has only before an e. Estonian has it anywhere, but also has ä. */
    private static final Pattern HUNGARIAN = Pattern.compile("\\xF5(?!e)");

    /** A large Western file has a few odd spellings. They count from one in this many letters above 127. */
    private static final int LETTERS_PER_ODDITY = 25;

    private static final List<String> LATIN =
            List.of("windows-1250", "ISO-8859-2", "windows-1254", "x-MacRoman", "IBM850");
    private static final List<String> OTHERS =
            List.of("windows-1251", "KOI8-R", "windows-1253", "GBK", "EUC-KR", "Big5", "EUC-JP", "windows-1256");
    private static final int WORD_REACH = 12;

    private CodePages() {}

    /** Throws {@link UnreadableContent} if the bytes, which are not UTF-8, are unlikely to be Windows-1252. */
    static void refuseUnlessWestern(byte[] bytes) {
        String latin = new String(bytes, ISO_8859_1);
        long letters = latin.chars().filter(c -> c >= 0xC0).count();
        List<MatchResult> japanese =
                JAPANESE.matcher(latin).results().limit(1000).toList();
        if (!japanese.isEmpty()
                && new String(bytes, Charset.forName("windows-31j"))
                                .chars()
                                .filter(c -> c == 0xFFFD)
                                .count()
                        <= (bytes.length == FileStart.BYTES ? 1 : 0)) {
            refuse(latin, japanese.get(0), List.of("Shift_JIS"));
        }
        OTHER_SCRIPT.matcher(latin).results().findFirst().ifPresent(word -> refuse(latin, word, OTHERS));
        List<MatchResult> odd = Stream.concat(
                        UNLIKELY.matcher(latin).results(),
                        latin.indexOf(0xE4) < 0 ? HUNGARIAN.matcher(latin).results() : Stream.empty())
                .toList();
        if (!odd.isEmpty() && (long) odd.size() * LETTERS_PER_ODDITY >= letters) {
            refuse(latin, odd.get(0), odd.get(0).group().matches("[\\xC0-\\xFF]{3}") ? OTHERS : LATIN);
        }
        NEVER_WESTERN.matcher(latin).results().findFirst().ifPresent(word -> refuse(latin, word, LATIN));
    }

    private static void refuse(String latin, MatchResult odd, List<String> codePages) {
        int from = odd.start();
        while (from > Math.max(0, odd.start() - WORD_REACH) && isInWord(latin.charAt(from - 1))) {
            from--;
        }
        int to = odd.end();
        while (to < Math.min(latin.length(), odd.end() + WORD_REACH) && isInWord(latin.charAt(to))) {
            to++;
        }
        if (to < latin.length() && isInWord(latin.charAt(to))) {
            // A long word is cut after an even number of bytes, so that no character of two bytes is split.
            to -= (to - from) % 2;
        }
        byte[] word = latin.substring(from, to).getBytes(ISO_8859_1);
        // A code page in which the word is all letters goes first.
        String readings = Stream.concat(
                        codePages.stream()
                                .filter(Charset::isSupported)
                                .sorted(Comparator.comparing(name -> !new String(word, Charset.forName(name))
                                        .chars()
                                        .allMatch(Character::isLetter))),
                        Stream.of("windows-1252"))
                .map(name ->
                        "--encoding " + name + " for " + InvalidEvent.excerpt(new String(word, Charset.forName(name))))
                .collect(Collectors.joining(", "));
        throw new UnreadableContent(
                latin.substring(0, odd.start() + 1).lines().count(),
                "the text is not UTF-8, and does not look like Windows-1252. Name the code page that spells this word rightly: "
                        + readings);
    }

    private static boolean isInWord(char character) {
        return character > 127 || Character.isLetter(character);
    }
}
