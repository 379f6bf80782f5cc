// The feed's filters. They live in the page's address, so a bookmark keeps them.

import { moveOf, nameOf, symbolsOf } from './alerts.js';

/** A test for names that contain any of the comma-separated parts, in any case. */
export function nameTest(text) {
  const parts = text.toLowerCase().split(',').map((part) => part.trim()).filter(Boolean);
  return (name) => parts.length === 0 || parts.some((part) => name.toLowerCase().includes(part));
}

/** As io.jumpwatch.events.AlertFilter: an alert passes a test for which it has no figure. */
function isLargeAndRare(event, minMove, minDays) {
  const move = moveOf(event);
  return (move == null || Math.abs(Math.expm1(move)) >= minMove) && (event.returnPeriodDays ?? Infinity) >= minDays;
}

export class Filters {
  /** Whether an event passes. A co-jump has no size or rarity, and a mixed one has both directions. */
  test;

  constructor(form, onChange) {
    const saved = new URLSearchParams(location.hash.slice(1));
    for (const field of form.elements) field.value = saved.get(field.name) ?? '';
    this.#read(form);
    form.addEventListener('submit', (event) => event.preventDefault());
    for (const type of ['input', 'change']) {
      form.addEventListener(type, () => {
        this.#read(form);
        onChange();
        const set = [...new FormData(form)].filter(([, value]) => value);
        history.replaceState(null, '', `#${new URLSearchParams(set)}`);
      });
    }
  }

  #read(form) {
    const { symbol = '', direction, size, days } = Object.fromEntries(new FormData(form));
    const named = nameTest(symbol);
    this.test = (event) =>
      (named(nameOf(event)) || symbolsOf(event).some(named)) &&
      (!direction || event.direction === direction || event.direction === 'mixed') &&
      isLargeAndRare(event, Number(size) / 100, Number(days));
  }
}
