package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A file of another format never passes for an edge list, and an edge list is never taken for one. */
class WrongGuessTest {
    private SampleFile file;

    @BeforeEach
    void createFile(@TempDir Path folder) {
        file = new SampleFile(folder);
    }

    static Stream<Arguments> otherFormats() {
        String path = IntStream.range(2, 5000)
                .mapToObj(i -> (i - 1) + " " + (i + 1) + "\n")
                .collect(Collectors.joining());
        return Stream.of(
                Arguments.of("METIS", "% note\n4 2\n2\n1 4\n\n2\n"),
                Arguments.of("METIS", "4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n"),
                Arguments.of("METIS", "3 2 011\n5 2 7\n5 1 7 3 9\n5 2 9\n"),
                Arguments.of("METIS", "5000 4999\n2\n" + path + "4999\n"),
                Arguments.of("DIMACS", "c note\np edge 3 2\ne 1 2\ne 2 3\n"),
                Arguments.of("DIMACS", "p sp 3 2\nc\na 1 2 5\na 2 3 5\n"),
                Arguments.of("RIS", "TY  - JOUR\nAU  - Aa, B\nER  - \n"),
                Arguments.of("Web of Science", "FN Clarivate\nVR 1.0\nPT J\n"),
                Arguments.of("BibTeX", "% note\n@article{key,\n title = {Gas}\n}\n"),
                Arguments.of("PubMed", "PMID- 1\nOWN - NLM\n"),
                Arguments.of("UCINET", "DL n=2\nformat = edgelist1\ndata:\n1 2\n"),
                Arguments.of("LEDA", "LEDA.GRAPH\nstring\nint\n"),
                Arguments.of("adjacency list", "a b c d\nb c\nc d\nd\n"),
                Arguments.of("adjacency matrix", "0 1 1\n1 0 0\n1 0 0\n"),
                Arguments.of("adjacency matrix", ",a,b\na,0,1\nb,1,0\n"),
                Arguments.of("LGL", "# a\nb 1\nc 2\n# b\nc 1\n# c\nd 1\n"),
                Arguments.of("graph6", "DQc\n"),
                Arguments.of("N-Triples", "<urn:a> <urn:p> <urn:b> .\n"),
                Arguments.of("Turtle", "@prefix x: <urn:x> .\nx:a x:p x:b .\n"),
                Arguments.of("mbox", "From a@example.org Fri Mar  4 10:00:00 2022\nTo: b@example.org\n"),
                Arguments.of("HTML", "<!DOCTYPE html>\n<html></html>"),
                Arguments.of("PDF", "%PDF-1.7\n1 0 obj\n"),
                Arguments.of("SQLite", "SQLite format 3\0"),
                Arguments.of("pickle", "\200\4\225"),
                Arguments.of("NumPy", "\223NUMPY"),
                Arguments.of("image", "\211PNG\r\n"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("otherFormats")
    void anotherFormatIsNamedEvenWhenSkipping(String name, String bytes) {
        file.skipBad = true;
        assertThatThrownBy(() -> file.edges(bytes.getBytes(StandardCharsets.ISO_8859_1)))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(name, "not supported: ");
    }

    @Test
    void smallEdgeListsOfSmallNumbersAreReadWhole() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 150; round++) {
            int lines = 2 + random.nextInt(5);
            boolean weighted = random.nextBoolean();
            StringBuilder text = new StringBuilder();
            for (int line = 0; line < lines; line++) {
                int source = random.nextInt(5);
                text.append(source + 1)
                        .append(' ')
                        .append((source + 1 + random.nextInt(4)) % 5 + 1)
                        .append(weighted ? " " + random.nextInt(3) : "")
                        .append('\n');
            }
            assertThat(file.edges(text.toString()).split(" ", -1))
                    .as(text.toString())
                    .hasSize(lines);
        }
    }

    @Test
    void aGivenFormatOverrulesTheTable() throws IOException {
        file.giveFormat("edges");
        assertThat(file.edges("4 4\n2 4\n1 3\n2 4\n1 3\n")).isEqualTo("4>4 2>4 1>3 2>4 1>3");
    }

    @Test
    void skippingDoesNotRescueAGuessThatFitsOnlySomeLines() throws IOException {
        file.skipBad = true;
        String text = "begin\nnode a\nnode b\nend\nbegin\nlink c\nend\n";
        assertThatThrownBy(() -> file.edges(text)).hasMessageContainingAll("4 of 7 lines", "--input-format edges");
        assertThat(file.edges("a b\nbroken\nb c\n")).isEqualTo("a>b b>c");
        assertThat(file.edges("source,target\na,b\nc,\nd,\n")).isEqualTo("a>b");
        file.giveFormat("edges");
        assertThat(file.edges(text)).isEqualTo("node>a node>b link>c");
    }
}
