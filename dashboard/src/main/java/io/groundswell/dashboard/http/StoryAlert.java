package io.groundswell.dashboard.http;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.groundswell.topology.result.Story;

/** The JSON of a story that was read back from the stories topic. That topic has no trends, so the field is left out. */
public record StoryAlert(
        @JsonUnwrapped @JsonIgnoreProperties("trends") Story story) {}
