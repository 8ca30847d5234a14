package io.groundswell.connectors.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest extends PackedInputs {
    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void eachCompressionHoldsTextOrATarArchiveAndMustBeWhole(String compression) throws IOException {
        assertThat(edges(read(compress(compression, "a b\n")))).containsExactly("a>b");
        byte[] archive =
                compress(compression, tar("./2.txt.gz", compress("gz", "c d\n"), "./1.txt", "a b\n", "./._1", "x"));
        assertThat(edges(read(archive))).containsExactly("a>b", "c>d");
        assertRefused(Arrays.copyOf(archive, archive.length - 5), "standard input: ");
    }

    @Test
    void aKonectDownloadIsReadWithoutItsOtherFiles() throws IOException {
        byte[] archive = tar(
                "g/README.g", "A network of people who know each other\n",
                "g/ent.g.name", "Ann Lee\nBob Ray\n",
                "g/meta.g", "name: G\n",
                "g/out.g", "% bip unweighted\n% 1 1 1\n1 1\n");
        assertThat(edges(read(compress("bzip2", archive)))).containsExactly("left:1>right:1");
        assertThat(notes)
                .contains(
                        "standard input: passed over as documentation: g/README.g",
                        "standard input: passed over as metadata: g/ent.g.name, g/meta.g");
    }

    @Test
    void sideFilesInAFolderArePassedOverUnlessTheyAreNamed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("citations.csv"), "Source,Target\na,b\n");
        Files.writeString(folder.resolve("papers.csv"), "Id,Label\na,Ann\n");
        Files.writeString(folder.resolve("nodes.txt"), "b Bob\n");
        Files.writeString(folder.resolve("SHA256SUMS"), "0abc citations.csv\n");
        Path licence = Files.writeString(folder.resolve("LICENSE"), "x y\n");
        assertThat(edges(read(folder.toString(), new byte[0]))).containsExactly("a>b");
        assertThat(notes).anyMatch(note -> note.endsWith("beside a table of edges: nodes.txt, papers.csv"));
        assertThat(edges(read(licence.toString(), new byte[0]))).containsExactly("x>y");
        assertThat(read(zip("edges.csv", "a,b\n", "news.csv", "id,title\n1,Port closes\n")))
                .hasSize(2);
        assertRefused(zip("README.md", "# Data"), "holds only documentation");
    }

    @Test
    void aTarArchiveThatIsCutBetweenItsFilesOrJoinedToAnotherIsRefused() throws IOException {
        byte[] archive = tar("1", "a b\n", "2", "c d\n");
        assertRefused(Arrays.copyOf(archive, 1024), "cut short");
        assertRefused(Arrays.copyOf(archive, 1100), "cut short");
        assertRefused(
                ByteBuffer.allocate(2 * archive.length)
                        .put(archive)
                        .put(archive)
                        .array(),
                "--ignore-zeros");
    }

    @Test
    void zstdMayHaveAWindowOfTwoGibibytes() throws IOException {
        byte[] frame = {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 0, (byte) (21 << 3), 0x21, 0, 0, 'a', ' ', 'b', '\n'};
        assertThat(edges(read(frame))).containsExactly("a>b");
        frame[5] = (byte) (22 << 3);
        assertRefused(frame, "2 GiB");
    }

    @Test
    void xzWithAHugeDictionaryIsRefused() throws IOException {
        byte[] xz = compress("xz", "a b\n");
        // The block's header is bytes 12 to 19, followed by its checksum. The code 36 means a dictionary of 1 GiB.
        xz[16] = 36;
        CRC32 checksum = new CRC32();
        checksum.update(xz, 12, 8);
        ByteBuffer.wrap(xz).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) checksum.getValue());
        assertRefused(xz, "more memory");
    }

    @Test
    void nestedArchivesShareTheirLimits() throws IOException {
        byte[] nested = bytes("a b\n");
        for (int i = 0; i < 5; i++) {
            nested = zip("inner", nested);
        }
        assertRefused(nested, "packed more than 4 times");
        byte[] many = zip(IntStream.range(0, 600)
                .mapToObj(i -> i % 2 == 0 ? "f" + i : "a b\n")
                .toArray());
        assertRefused(zip("1.zip", many, "2.zip", many), "up to 500 files");
        byte[] blanks = compress("zstd", " ".repeat(8 << 20));
        assertRefused(
                zip(IntStream.range(0, 20)
                        .mapToObj(i -> i % 2 == 0 ? "f" + i : blanks)
                        .toArray()),
                "expands to more than");
    }

    @Test
    void aTarEntryWithAHugeNameIsRefused() {
        TarArchiveEntry longName = new TarArchiveEntry("././@LongLink", TarArchiveEntry.LF_GNUTYPE_LONGNAME);
        longName.setSize(1L << 30);
        byte[] header = new byte[512];
        longName.writeEntryHeader(header);
        assertRefused(Arrays.copyOf(header, 1 << 20), "header of a file");
    }

    @Test
    void textThatStartsLikeASignatureIsStillText() {
        assertThat(edges(read(bytes("PAR1 F2\n")))).containsExactly("PAR1>F2");
    }

    private static byte[] compress(String compression, Object content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(compression, bytes)) {
            out.write(bytes(content));
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(Object... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            for (int i = 0; i < entries.length; i += 2) {
                TarArchiveEntry entry = new TarArchiveEntry((String) entries[i]);
                entry.setSize(bytes(entries[i + 1]).length);
                tar.putArchiveEntry(entry);
                tar.write(bytes(entries[i + 1]));
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }
}
