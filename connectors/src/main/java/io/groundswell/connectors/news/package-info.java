/** Synthetic news for the demo. Every place, outlet, person and event in it is made up. */
@NullMarked
package io.groundswell.connectors.news;

import org.jspecify.annotations.NullMarked;
