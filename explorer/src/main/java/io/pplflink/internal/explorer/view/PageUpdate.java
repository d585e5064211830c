package io.pplflink.internal.explorer.view;

import com.fasterxml.jackson.annotation.JsonProperty;

/** One line of the answer to a search. */
public interface PageUpdate {
  /** By which the page tells the updates apart. */
  @JsonProperty
  String type();
}
