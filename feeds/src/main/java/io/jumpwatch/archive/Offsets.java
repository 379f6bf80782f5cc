package io.jumpwatch.archive;

import java.util.Map;

/**
 * How far a recording has read its topic.
 *
 * @param topicId Kafka's id of the topic, which changes if the topic is made again
 * @param next for each partition, the first offset that has not been recorded
 */
public record Offsets(String topicId, Map<Integer, Long> next) {
  /** Of an excerpt that did not come from Kafka. */
  static final Offsets NONE = new Offsets("", Map.of());
}
