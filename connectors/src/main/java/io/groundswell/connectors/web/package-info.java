/** Downloads, with time-outs and a size cap. */
@NullMarked
package io.groundswell.connectors.web;

import org.jspecify.annotations.NullMarked;
