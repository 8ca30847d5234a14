package io.groundswell.connectors.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.spill.FileRangeStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** Writes the rows of a Parquet file as JSON lines. Only one page of each column is in memory at a time. */
public final class ParquetRows {
    /** The footer's length, and then the letters PAR1. */
    private static final int TAIL_BYTES = 8;

    /** A footer takes about this many times its stored size in memory. */
    private static final int FOOTER_GROWTH = 16;

    /** A folder such as day=2022-03-04, in whose name Spark, Hive and pandas keep a column of the files inside it. */
    private static final Pattern PARTITION = Pattern.compile("(?<![^/\\\\])(\\w+)=([^/\\\\]*)(?=[/\\\\])");

    private static final ObjectMapper JSON = new ObjectMapper();

    private ParquetRows() {}

    /**
     * Writes one line for each row.
     *
     * @param path the file's path, whose folders can hold further columns
     * @param notes told of the values that are left out
     */
    public static void write(FileChannel file, String path, OutputStream out, Consumer<String> notes)
            throws IOException {
        try {
            FileMetaData footer = footer(file);
            ParquetField root = ParquetField.root(footer.getSchema());
            MessageType schema = root.messageType();
            MessageColumnIO columns = new ColumnIOFactory(footer.getCreated_by()).getColumnIO(schema);
            RowAssembler assembler = new RowAssembler(root);
            Map<String, String> partition = partition(path);
            JsonGenerator lines = JSON.createGenerator(out).setRootValueSeparator(null);
            SerializerProvider serializers = JSON.getSerializerProviderInstance();
            for (RowGroup group : footer.getRow_groups()) {
                if (group.getNum_rows() == 0) {
                    continue;
                }
                RecordReader<ObjectNode> rows =
                        columns.getRecordReader(new RowGroupPages(file, schema, group), assembler);
                for (long row = 0; row < group.getNum_rows(); row++) {
                    ObjectNode record = rows.read();
                    partition.forEach((name, value) -> record.putIfAbsent(name, record.textNode(value)));
                    record.serialize(lines, serializers);
                    lines.writeRaw('\n');
                }
            }
            lines.flush();
            assembler
                    .binaryColumns()
                    .forEach(name -> notes.accept(
                            "values that are no text are left out of the column " + InvalidEvent.excerpt(name)));
        } catch (UnreadableContent e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            // The library reports damage with unchecked exceptions of many kinds, and skips unknown fields recursively.
            throw e.getCause() instanceof UnreadableContent refusal ? refusal : damaged();
        } catch (OutOfMemoryError e) {
            // The library's decoders allocate whatever count a page declares. One such allocation fails at no cost.
            throw tooLarge();
        }
    }

    private static FileMetaData footer(FileChannel file) throws IOException {
        long end = file.size() - TAIL_BYTES;
        ByteBuffer tail = ByteBuffer.wrap(new FileRangeStream(file, end, file.size()).readAllBytes())
                .order(ByteOrder.LITTLE_ENDIAN);
        int length = tail.getInt();
        if (!UTF_8.decode(tail).toString().equals("PAR1") || length <= 0 || length > end) {
            throw damaged();
        }
        if ((long) FOOTER_GROWTH * length > Runtime.getRuntime().maxMemory()) {
            throw tooLarge();
        }
        try {
            return Util.readFileMetaData(new BufferedInputStream(new FileRangeStream(file, end - length, end)), length);
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static Map<String, String> partition(String path) {
        Map<String, String> values = new LinkedHashMap<>();
        Matcher folder = PARTITION.matcher(path);
        while (folder.find()) {
            if (!folder.group(2).equals("__HIVE_DEFAULT_PARTITION__")) {
                String escaped =
                        folder.group(2).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
                values.put(folder.group(1), URLDecoder.decode(escaped, UTF_8));
            }
        }
        return values;
    }

    static UnreadableContent damaged() {
        return new UnreadableContent(
                "the Parquet file is cut short, damaged or encrypted: download or export it again");
    }

    static UnreadableContent tooLarge() {
        return new UnreadableContent("the Parquet file declares parts that are too large for the heap:"
                + " if it is not damaged, give more memory, as in JAVA_OPTS=-Xmx4g");
    }
}
