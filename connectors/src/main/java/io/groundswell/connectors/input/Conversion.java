package io.groundswell.connectors.input;

/** The kinds of file that are converted to text, so that the readers of text serve for them too. */
enum Conversion {
    /** To cells between tabs, with one line for each row. */
    SHEET,
    /** To JSON lines, with one line for each row. */
    PARQUET;

    /** Rewords what a reader says of the text, because the user has never seen that text. */
    String reword(String message) {
        return this == PARQUET
                ? message.replaceFirst("^JSON lines", "Parquet")
                : message.replaceFirst(" separated by (tabs|spaces)", " in a workbook")
                        .replaceFirst("header on line", "header in row")
                        // In a sheet such a number is a count of days, which as a Unix time would fall in 1970.
                        .replaceFirst(
                                "is very small for a Unix time:.*",
                                "is a plain number: format its column as dates in the workbook");
    }
}
