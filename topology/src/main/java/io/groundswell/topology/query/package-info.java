/** The questions a pipeline answers, and their answers. Field names are those of the HTTP API. */
@NullMarked
package io.groundswell.topology.query;

import org.jspecify.annotations.NullMarked;
