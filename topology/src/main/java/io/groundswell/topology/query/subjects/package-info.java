/**
 * Questions about subjects in a period: what led, what rose, what goes with what, and what was written. Documents are
 * counted by their own time, and only while they are stored.
 */
@NullMarked
package io.groundswell.topology.query.subjects;

import org.jspecify.annotations.NullMarked;
