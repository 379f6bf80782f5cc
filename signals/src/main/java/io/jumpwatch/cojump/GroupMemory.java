package io.jumpwatch.cojump;

import java.util.List;

/**
 * All that a {@link CoJumpDetector} knows. Immutable.
 *
 * @param horizonSecond the end of the latest bar that it has forgotten
 */
public record GroupMemory(long horizonSecond, List<MemberJump> jumps) {
  /** The horizon of a group that has forgotten nothing. */
  public static final long NO_HORIZON = Long.MIN_VALUE;

  /** That of a new group. */
  public static final GroupMemory EMPTY = new GroupMemory(NO_HORIZON, List.of());

  /** Copies the list. */
  public GroupMemory {
    jumps = List.copyOf(jumps);
  }
}
