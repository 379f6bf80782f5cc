// How figures read. An undefined figure is a dash, and a direction is never colour alone.

export const NONE = '–';

const defined = (write) => (value, ...rest) => (value == null ? NONE : write(value, ...rest));
const decimals = (n) =>
  new Intl.NumberFormat('en-US', { minimumFractionDigits: n, maximumFractionDigits: n }).format;
const [whole, cents, pips] = [0, 2, 5].map(decimals);

export const count = defined(whole);
export const fixed = defined((value, digits) => value.toFixed(digits));
export const percent = defined((fraction, digits = 1) => `${(100 * fraction).toFixed(digits)}%`);

export const money = defined((amount) => (Math.abs(amount) < 100 ? cents : whole)(amount));

export const price = defined((value) => {
  if (value < 0.01 || value >= 1e12) return value.toPrecision(5);
  if (value < 10) return pips(value);
  return value < 1000 ? value.toFixed(3) : cents(value);
});

/** A log return as the price's change in percent. */
export const movePercent = (logReturn) => 100 * Math.expm1(logReturn);

export const arrow = (direction) => ({ up: '▲', down: '▼' })[direction] ?? '◆';

export const directionOf = (logReturn) => (logReturn > 0 ? 'up' : logReturn < 0 ? 'down' : '');

export const move = defined((logReturn) => {
  const size = Math.abs(movePercent(logReturn));
  const text = `${size.toFixed(size < 1 ? 3 : 2)}%`;
  return logReturn === 0 ? text : `${arrow(directionOf(logReturn))}\u00a0${text}`;
});

/** The time of day in UTC, after the date unless that is today. */
export function time(when) {
  const [date, clock] = new Date(when).toISOString().split('T');
  return (new Date().toISOString().startsWith(date) ? '' : `${date} `) + clock.slice(0, 8);
}

export const zonedTime = (when) => `${time(when)} UTC`;

export const epochSeconds = (when) => Date.parse(when) / 1000;
