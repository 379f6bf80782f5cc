// The sortable table of symbols.

import { byId } from './dom.js';
import { nameTest } from './filters.js';
import * as format from './format.js';
import { Rows } from './rows.js';
import { order, sorting } from './sorting.js';

const stateOf = (entry) => (entry.stale ? 'Stale' : entry.warmingUp ? 'Warming up' : 'Live');

function cells(entry) {
  return [
    [entry.symbol],
    [format.price(entry.price), 'number'],
    [format.move(entry.logReturn), `number wide ${format.directionOf(entry.logReturn)}`],
    [format.percent(entry.volatility), 'number'],
    ...[entry.jumpsToday, entry.surgesToday].map((count) => [format.count(count), count ? 'number' : 'number muted']),
    [entry.state, entry.state === 'Live' ? 'muted' : 'warn'],
  ];
}

export class Watchlist {
  #entries = [];
  #order;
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
    this.#order = sorting(byId('watchlist'), () => this.draw());
    this.draw();
  }

  update(entries) {
    this.#entries = entries.map((entry) => ({ ...entry, state: stateOf(entry) }));
    this.#entries.sort(order('symbol', 1));
    this.draw();
  }

  draw() {
    const named = nameTest(byId('find').value);
    const found = this.#entries.filter((entry) => named(entry.symbol));
    this.#rows.show(found.sort(this.#order), this.#entries.length, this.#choice.symbol);
  }
}
