package io.jumpwatch.shocks;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorFault;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Takes one market's updates and gives its events, from files and from Kafka alike. Not
 * thread-safe.
 *
 * <p>A stamp far ahead may be a stray or the end of a true silence, and only later updates can
 * tell. So the <em>lead</em>, the update that set the market's clock, is used at once, while a
 * second state is kept without it. If the updates go on from before the lead, that state takes
 * over.
 */
public final class MarketShocks {
  /** The bytes that {@link #write} takes. */
  public static final int BYTES = 2 * MarketState.BYTES + 1;

  private final ShockEvents events;
  private final MarketState state = new MarketState();
  private final MarketState withoutLead = new MarketState();
  private boolean leadDoubted;
  private boolean droppedLead;
  private boolean tookLead;

  /** A market of which nothing is known; {@code shockSize} is a fraction of the index. */
  public MarketShocks(StressModel model, double shockSize) {
    events = new ShockEvents(model, FactorRules.shockSize(shockSize));
  }

  /**
   * Takes the market's next update and gives its event, or none for a warm-up.
   *
   * @throws FactorFault if the update is refused; no factor has then changed
   */
  public Optional<Event> accept(FactorUpdate update) throws FactorFault {
    Factor factor = FactorRules.factor(update.factor());
    FactorRules.check(factor, update.value());
    if (MarketState.day(update.asOfNanos()) > MarketState.day(update.timeNanos())) {
      throw new FactorFault("future_stamp", "asOf is a later day than time");
    }
    if (factor == Factor.BOND_YIELD && !update.percent()) {
      FactorRules.checkYieldUnit(update.value(), state.lastYield, state.yieldBeforeLast);
    }
    droppedLead = overrulesLead(factor, update);
    if (droppedLead) {
      state.copyFrom(withoutLead);
    } else if (state.isLate(factor, update)) {
      leadDoubted |= fitsBeforeLead(factor, update);
      throw new FactorFault("late", "the market already has a later " + factor.code());
    }
    tookLead = update.timeNanos() >= state.factors.clockNanos();
    if (tookLead) {
      withoutLead.copyFrom(state);
      leadDoubted = false;
    } else {
      withoutLead.apply(factor, update);
    }
    state.apply(factor, update);
    return update.warmUp() ? Optional.empty() : Optional.of(events.of(update, factor, state));
  }

  /** Whether the update just accepted showed the lead before it to be a stray, now undone. */
  public boolean droppedLead() {
    return droppedLead;
  }

  /** Whether the update just accepted is now the lead. */
  public boolean tookLead() {
    return tookLead;
  }

  /** Writes the whole state. It has no version: the store that holds it must give it one. */
  public void write(ByteBuffer out) {
    state.write(out);
    withoutLead.write(out);
    out.put((byte) (leadDoubted ? 1 : 0));
  }

  /** Replaces the whole state. */
  public void read(ByteBuffer in) {
    state.read(in);
    withoutLead.read(in);
    leadDoubted = in.get() != 0;
  }

  /** One update overrules a lead that would make it stale; a nearer lead takes two late ones. */
  private boolean overrulesLead(Factor factor, FactorUpdate update) {
    if (!fitsBeforeLead(factor, update)) {
      return false;
    }
    long days = MarketState.day(state.factors.clockNanos()) - MarketState.day(update.timeNanos());
    boolean far = days > factor.maxAgeDays();
    return state.isLate(factor, update)
        ? far || leadDoubted
        : far && withoutLead.factors.has(factor);
  }

  private boolean fitsBeforeLead(Factor factor, FactorUpdate update) {
    return update.timeNanos() < state.factors.clockNanos()
        && update.timeNanos() >= withoutLead.factors.clockNanos()
        && !withoutLead.isLate(factor, update);
  }
}
