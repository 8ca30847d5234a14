/** The bytes that stages store and send to each other, and the storage they write them to. No Kafka. */
@NullMarked
package io.groundswell.topology.pack;

import org.jspecify.annotations.NullMarked;
