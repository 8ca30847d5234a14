package io.groundswell.connectors.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Gives the stored values of one column their meaning, as JSON. A file states that meaning as a logical type, as the
 * older converted type, or as both. Times become ISO 8601, and those without a zone count as UTC.
 */
final class ParquetValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MAX_DECIMAL_DIGITS = 100;

    /** Up to here a double holds every whole number. */
    private static final double MAX_WHOLE = 0x1p53;

    private final SchemaElement column;
    private final LogicalType logical;
    private final String converted;

    ParquetValues(SchemaElement column) {
        this.column = column;
        this.logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
        this.converted =
                column.isSetConverted_type() ? column.getConverted_type().name() : "";
    }

    boolean isUnsigned() {
        return converted.startsWith("UINT")
                || (logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned());
    }

    JsonNode ofLong(long value) {
        if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
            ChronoUnit unit =
                    unit(logical.isSetTIMESTAMP() ? logical.getTIMESTAMP().getUnit() : null);
            return NODES.textNode(Instant.EPOCH.plus(value, unit).toString());
        }
        if (logical.isSetTIME() || converted.startsWith("TIME_")) {
            ChronoUnit unit = unit(logical.isSetTIME() ? logical.getTIME().getUnit() : null);
            return NODES.textNode(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(value, unit)));
        }
        if (logical.isSetDATE() || converted.equals("DATE")) {
            return NODES.textNode(LocalDate.ofEpochDay(value).toString());
        }
        if (isDecimal()) {
            return decimal(BigInteger.valueOf(value));
        }
        return value < 0 && isUnsigned()
                ? NODES.numberNode(new BigInteger(Long.toUnsignedString(value)))
                : NODES.numberNode(value);
    }

    /** pandas stores a column of whole numbers as doubles once it has a gap, and the gap can be NaN. */
    static JsonNode ofDouble(double value) {
        if (!Double.isFinite(value)) {
            return NODES.nullNode();
        }
        return value == Math.rint(value) && Math.abs(value) <= MAX_WHOLE
                ? NODES.numberNode((long) value)
                : NODES.numberNode(value);
    }

    /** Empty if the bytes are neither text nor of a known type. */
    Optional<JsonNode> ofBytes(byte[] value) {
        ByteBuffer bytes = ByteBuffer.wrap(value);
        if (column.getType() == Type.INT96) {
            long nanosOfDay = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
            Instant day = Instant.EPOCH.plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS);
            return Optional.of(NODES.textNode(day.plusNanos(nanosOfDay).toString()));
        }
        if (isDecimal()) {
            return Optional.of(decimal(new BigInteger(value)));
        }
        if (logical.isSetUUID()) {
            return Optional.of(NODES.textNode(new UUID(bytes.getLong(), bytes.getLong()).toString()));
        }
        if (logical.isSetFLOAT16() || converted.equals("INTERVAL")) {
            return Optional.empty();
        }
        try {
            // Older writers do not mark their text as text.
            return Optional.of(NODES.textNode(UTF_8.newDecoder().decode(bytes).toString()));
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private ChronoUnit unit(@Nullable TimeUnit stated) {
        if (stated == null) {
            return converted.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
        }
        return stated.isSetMILLIS() ? ChronoUnit.MILLIS : stated.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    private boolean isDecimal() {
        return logical.isSetDECIMAL() || converted.equals("DECIMAL");
    }

    private JsonNode decimal(BigInteger unscaled) {
        int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale();
        if (scale < 0 || scale > MAX_DECIMAL_DIGITS || unscaled.bitLength() > 4 * MAX_DECIMAL_DIGITS) {
            throw ParquetRows.damaged();
        }
        BigDecimal number = new BigDecimal(unscaled, scale).stripTrailingZeros();
        return number.scale() <= 0 ? NODES.numberNode(number.toBigInteger()) : NODES.numberNode(number);
    }
}
