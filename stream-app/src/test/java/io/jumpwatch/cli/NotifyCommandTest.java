package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.service.notify.Receiver;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class NotifyCommandTest {
  @Test
  void triesEveryRuleAndFailsIfOneDoes() throws Exception {
    try (Receiver good = new Receiver();
        Receiver bad = new Receiver()) {
      bad.status = 403;
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      CommandLine line =
          new CommandLine(new Main(out, out, false))
              .addSubcommand(new NotifyCommand())
              .setErr(new PrintWriter(new StringWriter()));
      assertThat(line.execute("notify", "test", "--webhook", bad.url(), "--webhook", good.url()))
          .isEqualTo(1);
      assertThat(out.toString(UTF_8))
          .isEqualTo(
              "webhook: the receiver answered HTTP 403: check the url, format and key\nwebhook-2: delivered\n");
      assertThat(good.next().get("rule").asText()).isEqualTo("webhook-2");
      assertThat(line.execute("notify", "test", "--webhook", good.url())).isZero();
    }
  }
}
