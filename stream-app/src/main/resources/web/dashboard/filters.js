// The feed's filters. They live in the page's address, so a bookmark keeps them.

import { nameOf, symbolsOf } from './alerts.js';
import { movePercent } from './format.js';

/** A test for names that contain any of the comma-separated parts, in any case. */
export function nameTest(text) {
  const parts = text.toLowerCase().split(',').map((part) => part.trim()).filter(Boolean);
  return (name) => parts.length === 0 || parts.some((part) => name.toLowerCase().includes(part));
}

export class Filters {
  /** Whether an event passes. A co-jump has no size, and a mixed one has both directions. */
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
    const { symbol = '', direction, size } = Object.fromEntries(new FormData(form));
    const named = nameTest(symbol);
    this.test = (event) =>
      (named(nameOf(event)) || symbolsOf(event).some(named)) &&
      (!direction || event.direction === direction || event.direction === 'mixed') &&
      (!size || event.type === 'cojump' || Math.abs(movePercent(event.logReturn)) >= Number(size));
  }
}
