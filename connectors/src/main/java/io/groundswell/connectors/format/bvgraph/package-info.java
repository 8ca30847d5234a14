/**
 * WebGraph's compressed format, BVGraph. It takes two files, so it is found by their names and is not among the formats
 * that are detected from a file's content.
 */
@NullMarked
package io.groundswell.connectors.format.bvgraph;

import org.jspecify.annotations.NullMarked;
