/** Apache Kafka itself, in this process, with its data folder. */
@NullMarked
package io.groundswell.app.embedded;

import org.jspecify.annotations.NullMarked;
