package io.jumpwatch.kernels.jump;

import java.time.Instant;
import java.util.List;

/** A detector on a scripted market, with times given in seconds from a chosen moment. */
final class Scene {
  static final long SECOND = 1_000_000_000L;

  final Recorder recorder = new Recorder();
  final JumpDetector detector;
  private final long origin;

  Scene(DetectorSettings settings, String origin) {
    this.origin = Instant.parse(origin).getEpochSecond() * SECOND;
    detector = new JumpDetector(settings, recorder);
  }

  /** Two hours of a tick a second, which end at 100 and move 0.05 a minute in steps of 0.01. */
  static Scene warm(DetectorSettings settings, String origin) {
    Scene scene = new Scene(settings, origin);
    for (int second = -7_200; second <= 0; second++) {
      int minute = -Math.floorDiv(second + 59, 60);
      scene.tick(second, 100 + (minute % 2) * 0.05 + (minute % 10 == 5 ? -0.04 : 0));
    }
    scene.detector.onHeartbeat(scene.at(0));
    scene.recorder.heard.clear();
    return scene;
  }

  static Scene warm() {
    return warm(DetectorSettings.defaults(), "2024-01-05T12:00:00Z");
  }

  long at(double second) {
    return origin + Math.round(second * 1e3) * 1_000_000;
  }

  Scene tick(double second, double price) {
    detector.onTick(at(second), price);
    return this;
  }

  /** A tick on each second from {@code first} to {@code last}. */
  Scene ticks(int first, int last, double price) {
    for (int second = first; second <= last; second++) {
      tick(second, price);
    }
    return this;
  }

  List<String> end() {
    detector.endOfInput();
    return recorder.alerts();
  }
}
