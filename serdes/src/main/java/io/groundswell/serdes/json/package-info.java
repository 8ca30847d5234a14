/** Events as JSON: what files, HTTP requests and plain Kafka records hold. */
@NullMarked
package io.groundswell.serdes.json;

import org.jspecify.annotations.NullMarked;
