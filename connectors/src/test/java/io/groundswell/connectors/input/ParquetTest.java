package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.connectors.format.parquet.ParquetRows;
import io.groundswell.serdes.event.Event;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetTest extends PackedInputs {
    private static final String ENDS = "required int64 source; required double target;";

    @TempDir
    Path folder;

    private CompressionCodecName codec = CompressionCodecName.UNCOMPRESSED;
    private WriterVersion version = WriterVersion.PARQUET_1_0;

    @ParameterizedTest
    @CsvSource({"SNAPPY, PARQUET_1_0", "ZSTD, PARQUET_2_0", "UNCOMPRESSED, PARQUET_2_0"})
    void everyPageOfEveryRowGroupIsRead(CompressionCodecName compression, WriterVersion pages) throws IOException {
        codec = compression;
        version = pages;
        byte[] file =
                parquet(ENDS, 500, (row, i) -> row.append("source", (long) i).append("target", (double) (i % 3)));
        assertThat(edges(read(file)))
                .isEqualTo(
                        IntStream.range(0, 500).mapToObj(i -> i + ">" + i % 3).toList());
        assertThat(notes.get(0)).startsWith("standard input: Parquet");
        assertRefused(Arrays.copyOf(file, file.length - 1), "cut short");
    }

    @Test
    void valuesBecomeWhatTheirTypesMean() throws IOException {
        byte[] file = parquet("""
                required int32 day (DATE); required int64 ms (TIMESTAMP(MILLIS,true));
                required int64 us (TIMESTAMP(MICROS,false)); required int64 ns (TIMESTAMP(NANOS,true));
                required int96 old; required int32 price (DECIMAL(5,2)); required float share;
                optional binary absent (STRING); required binary picture;
                optional group tags (LIST) { repeated group list { optional binary element (STRING); } }
                optional group legacy (LIST) { repeated int32 array; }
                optional group meta (MAP) { repeated group key_value { required binary key (STRING); optional int32 value; } }
                optional group outlet { optional binary name (STRING); }""", 1, (row, i) -> {
            row.append("day", 1).append("ms", 1000L).append("us", 1000L).append("ns", 1000L);
            row.append("old", new NanoTime(2_440_589, 1_000_000_000))
                    .append("price", 1250)
                    .append("share", 0.1f);
            row.append("picture", Binary.fromConstantByteArray(new byte[] {-1}));
            Group tags = row.addGroup("tags");
            tags.addGroup("list").append("element", "a");
            tags.addGroup("list");
            row.addGroup("legacy").append("array", 1).append("array", 2);
            row.addGroup("meta").addGroup("key_value").append("key", "k").append("value", 3);
            row.addGroup("outlet").append("name", "Zoë");
        });
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (FileChannel channel = FileChannel.open(Files.write(folder.resolve("typed"), file))) {
            ParquetRows.write(channel, "typed", json, notes::add);
        }
        assertThat(json.toString(UTF_8).replace('"', '\''))
                .isEqualTo("{'day':'1970-01-02','ms':'1970-01-01T00:00:01Z','us':'1970-01-01T00:00:00.001Z',"
                        + "'ns':'1970-01-01T00:00:00.000001Z','old':'1970-01-02T00:00:01Z','price':12.5,'share':0.1,"
                        + "'absent':null,'picture':null,'tags':['a',null],'legacy':[1,2],'meta':{'k':3},"
                        + "'outlet':{'name':'Zoë'}}\n");
        assertThat(notes).containsExactly("values that are no text are left out of the column \"picture\"");
    }

    @Test
    void aSparkFolderGivesItsPartitionsAsColumns() throws IOException {
        Path partition = Files.createDirectories(folder.resolve("out/time=2022-03-04 10%3A00%3A00"));
        Files.write(
                partition.resolve("part-0.parquet"),
                parquet(ENDS, 1, (row, i) -> row.append("source", 1L).append("target", 2.0)));
        Files.writeString(partition.resolve(".part-0.parquet.crc"), "crc");
        Files.writeString(folder.resolve("out/_SUCCESS"), "");
        assertThat(read(folder.resolve("out").toString(), new byte[0]))
                .extracting(Event::time)
                .containsExactly(Instant.parse("2022-03-04T10:00:00Z"));
    }

    @Test
    void hugeCountsAndDeepNestingAreRefused() throws IOException {
        // In Thrift: a version, and then a schema that is a list of 2^31 - 1 elements.
        assertRefused(withFooter(HexFormat.of().parseHex("150219fcffffffff07")), "Parquet file");
        // A version, and then structs within structs in a field that is unknown.
        assertRefused(withFooter(HexFormat.of().parseHex("1502" + "fc".repeat(100_000))), "damaged");
        String deep = "optional group g {".repeat(40) + "optional int32 x;" + "}".repeat(40);
        assertRefused(parquet(deep, 1, (row, i) -> {}), "nested over 32");
    }

    private static byte[] withFooter(byte[] footer) {
        return ByteBuffer.allocate(footer.length + 12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes("PAR1"))
                .put(footer)
                .putInt(footer.length)
                .put(bytes("PAR1"))
                .array();
    }

    private byte[] parquet(String fields, int rows, BiConsumer<Group, Integer> filler) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
        Path file = folder.resolve("written.parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withCompressionCodec(codec)
                .withWriterVersion(version)
                .withPageRowCountLimit(100)
                .withRowGroupRowCountLimit(300)
                .build()) {
            for (int i = 0; i < rows; i++) {
                Group row = new SimpleGroup(schema);
                filler.accept(row, i);
                writer.write(row);
            }
        }
        return Files.readAllBytes(file);
    }
}
