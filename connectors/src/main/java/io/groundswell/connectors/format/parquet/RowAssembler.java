package io.groundswell.connectors.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;

/** Builds a JSON object from the values of one row. Groups and maps become objects, and lists become arrays. */
final class RowAssembler extends RecordMaterializer<ObjectNode> {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** What a value or a group counts towards the size of its row, apart from its text. */
    private static final int BYTES_PER_VALUE = 48;

    private final GroupConverter root;
    private final Set<String> binaryColumns = new TreeSet<>();
    private ObjectNode row = NODES.objectNode();
    private long rowBytes;
    private long rows;

    RowAssembler(ParquetField schema) {
        this.root = new GroupValue(schema, "", value -> {
            row = (ObjectNode) value;
            rowBytes = 0;
            rows++;
        });
    }

    @Override
    public ObjectNode getCurrentRecord() {
        return row;
    }

    @Override
    public GroupConverter getRootConverter() {
        return root;
    }

    /** The columns that had values which are not text, such as pictures. Those values were left out. */
    Set<String> binaryColumns() {
        return binaryColumns;
    }

    private void count(int bytes) {
        rowBytes += bytes;
        if (rowBytes > Limits.FILE_RECORD_BYTES) {
            throw new UnreadableContent("row " + (rows + 1) + " is larger than the limit of " + Limits.FILE_RECORD_BYTES
                    + " bytes: export it without its largest columns");
        }
    }

    private final class GroupValue extends GroupConverter {
        private final ParquetField field;
        private final Consumer<JsonNode> sink;
        private final List<Converter> children = new ArrayList<>();
        private ObjectNode object = NODES.objectNode();

        GroupValue(ParquetField field, String column, Consumer<JsonNode> sink) {
            this.field = field;
            this.sink = sink;
            for (ParquetField child : field.children()) {
                String childColumn = column.isEmpty() ? child.name() : column;
                Consumer<JsonNode> put = value -> put(child, value);
                children.add(
                        child.children().isEmpty()
                                ? new SingleValue(new ParquetValues(child.element()), childColumn, put)
                                : new GroupValue(child, childColumn, put));
            }
        }

        private void put(ParquetField child, JsonNode value) {
            count(BYTES_PER_VALUE);
            if (child.isRepeated()) {
                ((ArrayNode) object.get(child.name())).add(value);
            } else {
                object.set(child.name(), value);
            }
        }

        @Override
        public Converter getConverter(int index) {
            return children.get(index);
        }

        @Override
        public void start() {
            count(BYTES_PER_VALUE * children.size());
            object = NODES.objectNode();
            for (ParquetField child : field.children()) {
                object.set(child.name(), child.isRepeated() ? NODES.arrayNode() : NODES.nullNode());
            }
        }

        @Override
        public void end() {
            sink.accept(field.isList() ? list() : field.isMap() ? map() : object);
        }

        /** Today's writers wrap each item in a group of its own. Older ones, known by these names, do not. */
        private JsonNode list() {
            ParquetField repeated = field.children().get(0);
            JsonNode items = object.get(repeated.name());
            if (repeated.children().size() != 1
                    || repeated.name().equals("array")
                    || repeated.name().equals(field.name() + "_tuple")) {
                return items;
            }
            ArrayNode unwrapped = NODES.arrayNode();
            items.forEach(
                    item -> unwrapped.add(item.get(repeated.children().get(0).name())));
            return unwrapped;
        }

        private JsonNode map() {
            ParquetField repeated = field.children().get(0);
            ObjectNode map = NODES.objectNode();
            for (JsonNode entry : object.get(repeated.name())) {
                map.set(
                        entry.get(repeated.children().get(0).name()).asText(),
                        entry.get(repeated.children().get(1).name()));
            }
            return map;
        }
    }

    private final class SingleValue extends PrimitiveConverter {
        private final ParquetValues values;
        private final String column;
        private final Consumer<JsonNode> sink;

        SingleValue(ParquetValues values, String column, Consumer<JsonNode> sink) {
            this.values = values;
            this.column = column;
            this.sink = sink;
        }

        @Override
        public void addBinary(Binary value) {
            count(value.length());
            values.ofBytes(value.getBytes()).ifPresentOrElse(sink, () -> binaryColumns.add(column));
        }

        @Override
        public void addBoolean(boolean value) {
            sink.accept(NODES.booleanNode(value));
        }

        @Override
        public void addDouble(double value) {
            sink.accept(ParquetValues.ofDouble(value));
        }

        @Override
        public void addFloat(float value) {
            // By way of its digits, because widening would make 0.1 into 0.10000000149011612.
            addDouble(Double.parseDouble(Float.toString(value)));
        }

        @Override
        public void addInt(int value) {
            addLong(values.isUnsigned() ? Integer.toUnsignedLong(value) : value);
        }

        @Override
        public void addLong(long value) {
            sink.accept(values.ofLong(value));
        }
    }
}
