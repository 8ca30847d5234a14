package io.groundswell.topology.query;

/** A trend that raised an alert as its window closed. */
public record Alert(Window window, Trend trend) {}
