package io.groundswell.terms;

/**
 * A word, name, hashtag, mention or ticker of one document.
 *
 * @param key the term's identity in all documents: case-folded, lightly stemmed, and valid in a node's id
 * @param label the term as this document writes it, without a possessive ending
 * @param inTitle whether the title has the term
 * @param cased whether the label's letter case tells something. It does if the label comes from a passage in sentence
 *     case, and not from the start of a sentence.
 */
public record Term(String key, String label, boolean inTitle, boolean cased) {}
