package io.groundswell.serdes.event;

import org.jspecify.annotations.Nullable;

/** A person, organisation or place that a document names. */
public record Entity(String name, @Nullable Sentiment sentiment) {}
