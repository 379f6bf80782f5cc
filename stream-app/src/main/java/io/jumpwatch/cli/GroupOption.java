package io.jumpwatch.cli;

import io.jumpwatch.config.Settings;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The co-jump groups of {@code detect} and {@code serve}. */
final class GroupOption {
  @Option(
      names = "--group",
      paramLabel = "NAME[:MIN]=SYMBOLS",
      description =
          "Report a cojump when MIN (default: 2) of these symbols or patterns jump in one bar,"
              + " as in banks:3=JPM,BAC,C,WFC. With banks:3+surges=... surges count too. Repeat it for more groups.")
  private List<String> flags = new ArrayList<>();

  Settings addTo(Settings settings) {
    return settings.withGroups(flags);
  }
}
