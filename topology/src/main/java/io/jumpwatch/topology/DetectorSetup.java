package io.jumpwatch.topology;

import io.jumpwatch.config.Group;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.state.WarmStart;
import java.util.List;
import java.util.function.Function;

/**
 * What the tasks of one instance share.
 *
 * @param settings by symbol; must be thread-safe
 */
public record DetectorSetup(
    Function<String, DetectorSettings> settings,
    WarmStart warmStart,
    SymbolRules rules,
    TopologyStats stats,
    List<Group> groups) {
  /** With no groups. */
  public DetectorSetup(
      Function<String, DetectorSettings> settings,
      WarmStart warmStart,
      SymbolRules rules,
      TopologyStats stats) {
    this(settings, warmStart, rules, stats, List.of());
  }
}
