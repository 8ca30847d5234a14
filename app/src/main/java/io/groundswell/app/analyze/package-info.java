/** {@code groundswell analyze}: analyses of files, with no Kafka. Each analysis is a subcommand. */
@NullMarked
package io.groundswell.app.analyze;

import org.jspecify.annotations.NullMarked;
