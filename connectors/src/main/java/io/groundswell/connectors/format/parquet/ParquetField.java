package io.groundswell.connectors.format.parquet;

import io.groundswell.connectors.format.text.UnreadableContent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** A column or a group of columns. A file's footer lists them flat, each group before its children. */
record ParquetField(SchemaElement element, List<ParquetField> children) {
    private static final int MAX_DEPTH = 32;

    /** The library's set-up for a row group takes time that grows with the square of this. */
    private static final int MAX_FIELDS = 5000;

    static ParquetField root(List<SchemaElement> elements) {
        if (elements.size() > MAX_FIELDS) {
            throw new UnreadableContent("it has over " + MAX_FIELDS + " columns: export only those that you need");
        }
        return next(elements.iterator(), 0);
    }

    private static ParquetField next(Iterator<SchemaElement> elements, int depth) {
        if (depth > MAX_DEPTH) {
            throw new UnreadableContent("its columns are nested over " + MAX_DEPTH + " deep: export flatter ones");
        }
        SchemaElement element = elements.next();
        List<ParquetField> children = new ArrayList<>();
        for (int i = 0; i < element.getNum_children(); i++) {
            children.add(next(elements, depth + 1));
        }
        return new ParquetField(element, children);
    }

    String name() {
        return element.getName();
    }

    boolean isRepeated() {
        return element.getRepetition_type() == FieldRepetitionType.REPEATED;
    }

    /** Whether this group only wraps the repeated items of a list. */
    boolean isList() {
        return wrapsRepeated()
                && (element.getConverted_type() == ConvertedType.LIST
                        || (element.isSetLogicalType()
                                && element.getLogicalType().isSetLIST()));
    }

    /** Whether this group only wraps the repeated keys and values of a map. */
    boolean isMap() {
        return wrapsRepeated()
                && children.get(0).children.size() == 2
                && (element.getConverted_type() == ConvertedType.MAP
                        || element.getConverted_type() == ConvertedType.MAP_KEY_VALUE
                        || (element.isSetLogicalType()
                                && element.getLogicalType().isSetMAP()));
    }

    private boolean wrapsRepeated() {
        return children.size() == 1 && children.get(0).isRepeated();
    }

    /** The schema as the library's decoders need it: with the stored types, and without their meanings. */
    MessageType messageType() {
        return new MessageType(name(), childTypes());
    }

    private List<Type> childTypes() {
        return children.stream().map(ParquetField::type).toList();
    }

    private Type type() {
        Type.Repetition repetition =
                Type.Repetition.valueOf(element.getRepetition_type().name());
        if (!children.isEmpty()) {
            return new GroupType(repetition, name(), childTypes());
        }
        String stored = element.getType().name();
        return new PrimitiveType(
                repetition,
                stored.equals("BYTE_ARRAY") ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(stored),
                element.getType_length(),
                name());
    }
}
