package io.jumpwatch.service.notify;

import io.jumpwatch.events.LinkStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells one rule once of a feed that stays down, and of its return. Not thread-safe. */
final class FeedWatch {
  private final Duration patience;
  private final Outbox outbox;
  private final Map<String, Alert> down = new HashMap<>();

  FeedWatch(Duration patience, Outbox outbox) {
    this.patience = patience;
    this.outbox = outbox;
  }

  void check(List<LinkStatus> links, Instant now) {
    for (LinkStatus link : links) {
      if (link.kind() == LinkStatus.Kind.RULE || !outbox.hasRoomForUrgent()) {
        continue;
      }
      String key = link.kind() + "/" + link.name();
      Alert told = down.get(key);
      if (told != null && link.connected()) {
        down.remove(key);
        outbox.add(Alert.feedUp(link, told), null, 0);
      } else if (told == null
          && !link.connected()
          && Duration.between(link.since(), now).compareTo(patience) >= 0) {
        Alert alert = Alert.feedDown(link, now);
        down.put(key, alert);
        outbox.add(alert, null, 0);
      }
    }
  }
}
