/** Excel workbooks, whose sheets are written as text for the readers of tables. Start at {@code Workbook}. */
@NullMarked
package io.groundswell.connectors.format.workbook;

import org.jspecify.annotations.NullMarked;
