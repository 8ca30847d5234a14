/** Parquet files, whose rows are written as JSON lines for the reader of those. Start at {@code ParquetRows}. */
@NullMarked
package io.groundswell.connectors.format.parquet;

import org.jspecify.annotations.NullMarked;
