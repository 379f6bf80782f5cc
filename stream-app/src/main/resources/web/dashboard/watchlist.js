// The sortable table of symbols.

import { byId } from './dom.js';
import { nameTest } from './filters.js';
import * as format from './format.js';
import { Rows } from './rows.js';

const compareText = new Intl.Collator('en', { numeric: true }).compare;

const stateOf = (entry) => (entry.stale ? 'Stale' : entry.warmingUp ? 'Warming up' : 'Live');

function cells(entry) {
  return [
    [entry.symbol],
    [format.price(entry.price), 'number'],
    [format.move(entry.logReturn), `number wide ${format.directionOf(entry.logReturn)}`],
    [format.percent(entry.volatility), 'number'],
    [format.count(entry.jumpsToday), entry.jumpsToday ? 'number' : 'number muted'],
    [entry.state, entry.state === 'Live' ? 'muted' : 'warn'],
  ];
}

/** Undefined figures come last in either direction. */
function order(column, sign) {
  return ({ [column]: a }, { [column]: b }) => {
    if (a == null || b == null) return (a == null) - (b == null);
    return sign * (typeof a === 'string' ? compareText(a, b) : a - b);
  };
}

export class Watchlist {
  #entries = [];
  #column;
  #sign;
  #choice;
  #rows;

  /** `choice.symbol` is the chosen symbol. */
  constructor(choice, choose) {
    this.#choice = choice;
    this.#rows = new Rows(byId('watchlist'), {
      noun: 'symbols',
      nameColumn: 0,
      key: (entry) => entry.symbol,
      cells,
      decorate(row, entry) {
        row.title = `${entry.symbol}: last ${entry.interval} bar at ${format.zonedTime(entry.time)}`;
      },
      choose,
      redraw: () => this.draw(),
    });
    byId('find').addEventListener('input', () => this.draw());
    const headings = byId('watchlist').querySelectorAll('th');
    for (const heading of headings) heading.addEventListener('click', () => this.#sortBy(heading));
    this.#sortBy(headings[0]);
  }

  update(entries) {
    this.#entries = entries.map((entry) => ({ ...entry, state: stateOf(entry) }));
    this.#entries.sort(order('symbol', 1));
    this.draw();
  }

  draw() {
    const named = nameTest(byId('find').value);
    const found = this.#entries.filter((entry) => named(entry.symbol));
    this.#rows.show(found.sort(order(this.#column, this.#sign)), this.#entries.length, this.#choice.symbol);
  }

  #sortBy(heading) {
    const column = heading.dataset.sort;
    this.#sign = column === this.#column ? -this.#sign : column === 'symbol' ? 1 : -1;
    this.#column = column;
    for (const other of heading.parentElement.children) other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', this.#sign > 0 ? 'ascending' : 'descending');
    this.draw();
  }
}
