// Each market's shock probabilities, their factors, and the history of either.

import { batched, byId, element, setText } from './dom.js';
import * as format from './format.js';

export const MAX_HISTORY = 1_000;

const FACTORS = [
  { key: 'vix', label: 'VIX', write: (value) => format.fixed(value, 2) },
  { key: 'index', label: 'Index', write: format.price },
  { key: 'bond_yield', label: 'Bond yield', write: (value) => format.percent(value / 100, 2) },
  { key: 'earnings', label: 'Earnings', write: (value) => format.fixed(value, 2) },
  { key: 'yieldRatio', label: 'Bond / earnings yield', write: (value) => format.fixed(value, 2) },
];
const PROBABILITIES = { label: 'Probabilities' };

function factorText(event, { key, write }) {
  if (event.factors[key] != null) return write(event.factors[key]);
  return ['stale', 'missing'].find((fault) => event[fault].includes(key)) ?? format.NONE;
}

function series(history, view) {
  if (view.key) {
    return [{ label: view.label, values: history.map((e) => e.factors[view.key]), tone: 'accent', unit: '' }];
  }
  return ['up', 'down'].map((tone) => ({
    label: tone === 'up' ? '▲ Up' : '▼ Down',
    values: history.map((e) => (e[tone]?.probability == null ? null : 100 * e[tone].probability)),
    tone,
    unit: '%',
  }));
}

export class Shocks {
  /** By market, the events by id in the order of their topic, which is that of their updates. */
  #markets = new Map();
  #buttons = new Map();
  #view = PROBABILITIES;
  #chart;
  #drawSoon = batched(() => this.#draw());

  constructor() {
    byId('market').addEventListener('change', () => this.#restart(this.#view));
    for (const view of [PROBABILITIES, ...FACTORS]) {
      const button = element('button');
      button.append(element('span', 'muted', view.label), element('b'));
      button.title = 'Chart its history';
      button.addEventListener('click', () => this.#restart(view));
      byId('factors').append(button);
      this.#buttons.set(view, button);
    }
  }

  add(event) {
    if (!this.#markets.has(event.market)) {
      this.#markets.set(event.market, new Map());
      byId('market').add(new Option(event.market, event.market));
    }
    const events = this.#markets.get(event.market).set(event.id, event);
    if (events.size > MAX_HISTORY) events.delete(events.keys().next().value);
    this.#drawSoon();
  }

  #restart(view) {
    this.#view = view;
    this.#chart?.destroy();
    this.#chart = null;
    this.#draw();
  }

  #draw() {
    const events = [...this.#markets.get(byId('market').value).values()];
    // Of several updates at one time, the last knows the most.
    const byTime = new Map(events.map((event) => [format.epochSeconds(event.time), event]));
    const time = [...byTime.keys()].sort((a, b) => a - b);
    const history = time.map((seconds) => byTime.get(seconds));
    this.#describe(history.at(-1));
    const data = { time, series: series(history, this.#view) };
    if (this.#chart) this.#chart.update(data);
    else this.#chart = Charts.lines(byId('shock-chart'), data);
  }

  #describe(latest) {
    byId('market').hidden = false;
    byId('shock-body').hidden = false;
    setText(byId('shock-note'), `By the next close, as of ${format.zonedTime(latest.time)}`);
    const size = `${Number((100 * latest.shockSize).toPrecision(6))}%`;
    for (const [side, verb] of [['up', 'Rise'], ['down', 'Fall']]) {
      setText(byId(`${side}-label`), `${format.arrow(side)} ${verb} of ${size}+`);
      setText(byId(`shock-${side}`), format.percent(latest[side]?.probability));
    }
    for (const [view, button] of this.#buttons) {
      button.setAttribute('aria-pressed', view === this.#view);
      if (view.key) setText(button.lastElementChild, factorText(latest, view));
    }
  }
}
