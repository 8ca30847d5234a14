package io.groundswell.connectors.format.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.spill.FileRangeStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * Hands the pages of one row group to the library's decoders, each when it is needed. The library's own file reader
 * needs Hadoop, and loads a whole row group, which can be larger than the heap.
 */
final class RowGroupPages implements PageReadStore {
    private static final int MAX_HEADER_BYTES = 16 << 20;

    /** About what the library needs for an entry of a dictionary, apart from its bytes. */
    private static final int BYTES_PER_ENTRY = 48;

    private final FileChannel file;
    private final List<ColumnDescriptor> columns;
    private final RowGroup group;
    private long freeBytes = Runtime.getRuntime().maxMemory() / 2;

    RowGroupPages(FileChannel file, MessageType schema, RowGroup group) {
        this.file = file;
        this.columns = schema.getColumns();
        this.group = group;
    }

    @Override
    public long getRowCount() {
        return group.getNum_rows();
    }

    @Override
    public PageReader getPageReader(ColumnDescriptor column) {
        return new ColumnPages(group.getColumns().get(columns.indexOf(column)).getMeta_data());
    }

    private void reserve(long bytes) {
        freeBytes -= bytes;
        if (freeBytes < 0) {
            throw ParquetRows.tooLarge();
        }
    }

    private final class ColumnPages implements PageReader {
        private final ColumnMetaData column;
        private final InputStream bytes;
        private @Nullable PageHeader unread;
        private long pageBytes;

        ColumnPages(ColumnMetaData column) {
            this.column = column;
            long dictionary = column.getDictionary_page_offset();
            long data = column.getData_page_offset();
            long start = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
            this.bytes = new BufferedInputStream(
                    new FileRangeStream(file, start, start + column.getTotal_compressed_size()));
        }

        @Override
        public long getTotalValueCount() {
            return column.getNum_values();
        }

        @Override
        public @Nullable DictionaryPage readDictionaryPage() {
            try {
                PageHeader header = nextHeader();
                if (header.getType() != PageType.DICTIONARY_PAGE) {
                    unread = header;
                    return null;
                }
                int entries = header.getDictionary_page_header().getNum_values();
                reserve((long) BYTES_PER_ENTRY * Math.max(0, entries));
                byte[] page = decompress(stored(header), 0, header.getUncompressed_page_size());
                // The dictionary stays in memory, so its bytes are not given back with the next page.
                pageBytes = 0;
                return new DictionaryPage(
                        BytesInput.from(page),
                        entries,
                        encoding(header.getDictionary_page_header().getEncoding()));
            } catch (IOException e) {
                throw ParquetRows.damaged();
            }
        }

        @Override
        public DataPage readPage() {
            try {
                PageHeader header = nextHeader();
                byte[] stored = stored(header);
                return header.getType() == PageType.DATA_PAGE_V2 ? version2(header, stored) : version1(header, stored);
            } catch (IOException e) {
                throw ParquetRows.damaged();
            }
        }

        private DataPage version1(PageHeader header, byte[] stored) throws IOException {
            DataPageHeader data = header.getData_page_header();
            int size = header.getUncompressed_page_size();
            return new DataPageV1(
                    BytesInput.from(decompress(stored, 0, size)),
                    data.getNum_values(),
                    size,
                    null,
                    encoding(data.getRepetition_level_encoding()),
                    encoding(data.getDefinition_level_encoding()),
                    encoding(data.getEncoding()));
        }

        /** Here the repetition and definition levels come first, and only the values after them are compressed. */
        private DataPage version2(PageHeader header, byte[] stored) throws IOException {
            DataPageHeaderV2 data = header.getData_page_header_v2();
            int repetitions = data.getRepetition_levels_byte_length();
            int levels = repetitions + data.getDefinition_levels_byte_length();
            Objects.checkFromToIndex(repetitions, levels, stored.length);
            return DataPageV2.uncompressed(
                    data.getNum_rows(),
                    data.getNum_nulls(),
                    data.getNum_values(),
                    BytesInput.from(stored, 0, repetitions),
                    BytesInput.from(stored, repetitions, levels - repetitions),
                    encoding(data.getEncoding()),
                    data.isIs_compressed()
                            ? BytesInput.from(decompress(stored, levels, header.getUncompressed_page_size() - levels))
                            : BytesInput.from(stored, levels, stored.length - levels),
                    null);
        }

        private PageHeader nextHeader() throws IOException {
            PageHeader header = unread;
            unread = null;
            return header != null
                    ? header
                    : Util.readPageHeader(new SizeLimitedStream(bytes, MAX_HEADER_BYTES, "the header of a page"));
        }

        private byte[] stored(PageHeader header) throws IOException {
            int length = header.getCompressed_page_size();
            freeBytes += pageBytes;
            pageBytes = (long) Math.max(0, length) + Math.max(0, header.getUncompressed_page_size());
            reserve(pageBytes);
            byte[] stored = new byte[length];
            IOUtils.readFully(bytes, stored);
            if (header.isSetCrc()) {
                CRC32 checksum = new CRC32();
                checksum.update(stored);
                if ((int) checksum.getValue() != header.getCrc()) {
                    throw ParquetRows.damaged();
                }
            }
            return stored;
        }

        private byte[] decompress(byte[] stored, int from, int size) throws IOException {
            byte[] page = new byte[size];
            int length = stored.length - from;
            if (size == 0) {
                return page;
            }
            if (column.getCodec() == CompressionCodec.SNAPPY) {
                // The native code trusts that the page has room.
                if (Snappy.uncompressedLength(stored, from, length) != size) {
                    throw ParquetRows.damaged();
                }
                Snappy.uncompress(stored, from, length, page, 0);
                return page;
            }
            InputStream source = new ByteArrayInputStream(stored, from, length);
            try (InputStream plain = switch (column.getCodec()) {
                case UNCOMPRESSED -> source;
                case GZIP -> new GZIPInputStream(source);
                case ZSTD -> new ZstdInputStreamNoFinalizer(source);
                case LZ4_RAW -> new BlockLZ4CompressorInputStream(source);
                default ->
                    throw new UnreadableContent("Parquet with " + column.getCodec()
                            + " compression is not read: export it with snappy, gzip or zstd");
            }) {
                IOUtils.readFully(plain, page);
            }
            return page;
        }
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
