package io.groundswell.app.analyze;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.groundswell.dashboard.table.CsvTable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a report is printed. */
enum ReportFormat {
    /** The figures, then the table in aligned columns. */
    TABLE {
        @Override
        void print(Report report, Writer out) throws IOException {
            int width = report.figures.keySet().stream()
                    .mapToInt(String::length)
                    .max()
                    .orElse(1);
            for (Map.Entry<String, @Nullable Object> figure : report.figures.entrySet()) {
                out.write(String.format("%-" + width + "s  %s\n", figure.getKey(), readable(figure.getValue())));
            }
            if (report.table != null && !report.table.json().isEmpty()) {
                printColumns(report.table, out);
            }
        }
    },
    /** One object. */
    JSON {
        @Override
        void print(Report report, Writer out) throws IOException {
            Map<String, @Nullable Object> all = new LinkedHashMap<>(report.figures);
            if (report.table != null) {
                all.put(report.table.field(), report.table.json());
            }
            JsonMapper.builder()
                    .addModule(new JavaTimeModule())
                    .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .build()
                    .writeValue(out, all);
            out.write('\n');
        }
    },
    /** The table; or the figures as one row, if there is none. */
    CSV {
        @Override
        void print(Report report, Writer out) throws IOException {
            Report.Table table = report.table;
            CsvTable csv = new CsvTable(out, table != null ? table.columns() : List.copyOf(report.figures.keySet()));
            if (table == null) {
                csv.row(report.figures.values().stream()
                        .<Object>map(value -> value == null ? "" : value)
                        .toList());
            } else {
                table.rows().forEach(csv::row);
            }
            csv.flush();
        }
    };

    /** A column is no wider than this. A longer id pushes only its own row out of line. */
    private static final int WIDEST_COLUMN = 60;

    abstract void print(Report report, Writer out) throws IOException;

    private static void printColumns(Report.Table table, Writer out) throws IOException {
        int[] widths = table.columns().stream().mapToInt(String::length).toArray();
        for (List<Object> row : table.rows()) {
            Arrays.setAll(
                    widths,
                    column -> Math.max(
                            widths[column],
                            Math.min(WIDEST_COLUMN, readable(row.get(column)).length())));
        }
        List<Object> first = table.rows().iterator().next();
        String layout = IntStream.range(0, widths.length)
                .mapToObj(column -> (first.get(column) instanceof Number ? "%" : "%-") + widths[column] + "s")
                .collect(Collectors.joining("  "));
        out.write("\n" + String.format(layout, table.columns().toArray()).stripTrailing() + "\n");
        for (List<Object> row : table.rows()) {
            out.write(String.format(
                                    layout,
                                    row.stream().map(ReportFormat::readable).toArray())
                            .stripTrailing() + "\n");
        }
    }

    private static String readable(@Nullable Object value) {
        if (value instanceof Double real && Double.isFinite(real)) {
            BigDecimal exact = BigDecimal.valueOf(real);
            return (Math.abs(real) < 1 ? exact.round(new MathContext(6)) : exact.setScale(2, RoundingMode.HALF_UP))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return value == null ? "-" : value.toString();
    }
}
