/**
 * Works out what a file's columns hold, for tables, JSON records and edge lists alike. A {@code Profile} has the name
 * and the first values of each column. {@code FieldChoice} gives the columns their fields: by the user's {@code --map},
 * by the table of {@code Shapes}, by the usual names, and last by the values. {@code TableLayout} tells a header from a row,
 * and documents from edges.
 */
@NullMarked
package io.groundswell.connectors.format.profile;

import org.jspecify.annotations.NullMarked;
