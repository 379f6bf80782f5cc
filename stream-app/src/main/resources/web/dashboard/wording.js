// Alerts in words.

import { nameOf } from './alerts.js';
import * as format from './format.js';

export const KINDS = {
  jump_warning: 'Warning',
  jump: 'Jump',
  jump_retracted: 'Retracted',
  gap: 'Gap',
  cojump: 'Co-jump',
};

export const MEASURES = { valueAtRisk: 'VaR', expectedShortfall: 'ES' };

const NAMED_MEMBERS = 12;

export const size = (event) =>
  event.type === 'cojump'
    ? `${format.arrow(event.direction)} ${event.count} symbols`
    : format.move(event.logReturn);

export const headline = (event) =>
  event.type === 'limit_breach'
    ? `Limit breached: ${event.portfolio}`
    : `${KINDS[event.type]}: ${nameOf(event)} ${size(event)}`;

export const deviations = (event) =>
  event.statistic == null ? format.NONE : format.fixed(Math.abs(event.statistic), 1);

/** Why the alert fired. */
export function reason(event) {
  const when = format.zonedTime(event.time);
  if (event.type === 'limit_breach') {
    const amounts = `${format.money(event.amount)} passed ${format.money(event.limit)}`;
    return `${MEASURES[event.measure]} of ${amounts} at ${when}.`;
  }
  if (event.type === 'cojump') {
    const others = event.members.length - NAMED_MEMBERS;
    const names = event.members.slice(0, NAMED_MEMBERS).join(', ');
    const rest = others > 0 ? ` and ${others} more` : '';
    return `Co-jump of ${event.group} at ${when}: ${names}${rest} jumped in the same bar.`;
  }
  const path = `${format.price(event.previousPrice)} to ${format.price(event.price)}`;
  const opening = `${KINDS[event.type]} at ${when}: ${path} (${size(event)})`;
  if (event.type === 'gap') {
    return `${opening}, with no price since ${format.zonedTime(event.previousTime)}. Gaps are not tested.`;
  }
  const band = `${format.price(event.bandLow)} to ${format.price(event.bandHigh)}`;
  const test = `${deviations(event)}σ against a limit of ${format.fixed(event.threshold, 1)}σ`;
  const outcome = {
    jump_warning: 'The bar is still open.',
    jump: `Volatility was ${format.percent(event.volatility)} a year.`,
    jump_retracted: 'The move that was warned of did not hold.',
  };
  return `${opening}, ${test}. The band was ${band}. ${outcome[event.type]}`;
}
