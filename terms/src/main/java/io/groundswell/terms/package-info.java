/**
 * Finds the terms of a document: its words, names, hashtags, mentions and tickers. {@link
 * io.groundswell.terms.TermExtractor} is the entry point. It needs no model and no statistics of other documents.
 */
@NullMarked
package io.groundswell.terms;

import org.jspecify.annotations.NullMarked;
