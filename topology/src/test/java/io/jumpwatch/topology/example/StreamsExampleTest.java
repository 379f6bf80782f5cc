package io.jumpwatch.topology.example;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.testing.Examples;
import io.jumpwatch.topology.JumpDetection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamsExampleTest {
  @Test
  void theManualsExampleHandsAJumpToTheFirmsOwnTopic(@TempDir Path folder) throws IOException {
    // spotless:off
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("desk.jumps", Consumed.with(Serdes.String(), Serdes.String()))
        .filter((symbol, json) -> json.contains("\"type\":\"jump\""))
        .to("hedger.requests", Produced.with(Serdes.String(), Serdes.String()));
    Topology topology = JumpDetection.addTo(builder.build(), "desk.", DetectorSettings.defaults());
    // spotless:on

    Properties settings = new Properties();
    settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    try (TopologyTestDriver driver = new TopologyTestDriver(topology, settings)) {
      var text = Serdes.String();
      var ticks = driver.createInputTopic("desk.ticks", text.serializer(), text.serializer());
      for (int minute = 0; minute < 65; minute++) {
        int price = (minute < 60 ? 400 : 450) + minute % 2;
        long time = 1_704_465_000L + 60 * minute;
        ticks.pipeInput("SPY", "{\"time\":%d,\"price\":%d}".formatted(time, price));
      }
      var requests =
          driver.createOutputTopic("hedger.requests", text.deserializer(), text.deserializer());
      assertThat(requests.readValuesToList())
          .singleElement()
          .asString()
          .contains("\"price\":450.0", "\"previousPrice\":401.0");
    }
    Examples.assertInTheManual(getClass());
  }
}
