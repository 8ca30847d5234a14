/** Answers as rows and columns, for downloads and for the command line. */
@NullMarked
package io.groundswell.dashboard.table;

import org.jspecify.annotations.NullMarked;
