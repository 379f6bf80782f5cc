// Each portfolio's latest risk, its history against the limit, and who contributes.

import { batched, byId, element, setText } from './dom.js';
import * as format from './format.js';
import { MEASURES, reason } from './wording.js';

export const RISK_TYPES = ['portfolio_risk', 'limit_breach'];
export const MAX_VALUATIONS = 300;

const NAMED_STALE = 8;

function standing({ limits }) {
  const breached = limits.filter((limit) => limit.breached).map((limit) => MEASURES[limit.measure]);
  if (breached.length > 0) return [`Limit breached: ${breached.join(', ')}`, 'tag down'];
  return limits.length > 0 ? ['Within limits', 'tag up'] : ['No limit set', 'tag muted'];
}

function staleness({ stale }) {
  const others = stale.length - NAMED_STALE;
  return `Stale: ${stale.slice(0, NAMED_STALE).join(', ')}${others > 0 ? ` and ${others} more` : ''}`;
}

function figures(event) {
  const scope = `${Number((100 * event.level).toPrecision(6))}%, ${event.horizon}d`;
  return [
    [`VaR ${scope}`, `${format.money(event.valueAtRisk)} ± ${format.money(event.valueAtRiskError)}`],
    ['Expected shortfall', format.money(event.expectedShortfall)],
    ...event.whatIf.map((move) => [`If the market moves ${format.percent(move.marketMove)}`, format.money(move.profit)]),
    ['Net value', format.money(event.value)],
    ['Gross value', format.money(event.grossValue)],
    ['Market volatility', format.percent(event.market.volatility)],
  ];
}

/** Rows for the positions that no figure includes. Events of earlier releases have none. */
function notCovered({ notCovered: positions = [] }) {
  return positions.map(({ symbol, value }) =>
    positionRow(symbol, 'Not covered', [value === null ? 'No price' : format.money(value), '–', '–']));
}

function covered({ positions, splits = [] }) {
  return positions.map(({ symbol, value, valueAtRisk, expectedShortfall }) => {
    const ratio = splits.findLast((split) => split.symbol === symbol)?.splitRatio;
    const flag = ratio && (ratio > 1 ? `Split ${ratio}:1` : `Split 1:${Number((1 / ratio).toPrecision(6))}`);
    return positionRow(symbol, flag, [value, valueAtRisk, expectedShortfall].map((amount) => format.money(amount)));
  });
}

function positionRow(symbol, flag, amounts) {
  const name = element('td', '', symbol);
  if (flag) name.append(' ', element('span', 'tag warn', flag));
  return row([name, ...amounts.map((amount) => element('td', 'number', amount))], 'tr');
}

function series(history) {
  const line = (label, tone, figure, style) => ({ label, tone, style, unit: '', values: history.map(figure) });
  const limitOf = (event, measure) => event.limits.find((limit) => limit.measure === measure)?.limit ?? null;
  return [
    line('VaR', 'accent', (event) => event.valueAtRisk),
    line('ES', 'muted', (event) => event.expectedShortfall),
    ...history.at(-1).limits.map(({ measure }) =>
      line(`${MEASURES[measure]} limit`, 'down', (event) => limitOf(event, measure), 'dashed')),
  ];
}

function row(cells, tag) {
  const node = element(tag);
  node.append(...cells);
  return node;
}

export class Risk {
  /** By portfolio: its valuations by time, and its breaches by id. */
  #books = new Map();
  #chart;
  #drawSoon = batched(() => this.#draw());

  constructor() {
    byId('portfolio').addEventListener('change', () => {
      this.#chart?.destroy();
      this.#chart = null;
      this.#draw();
    });
  }

  /** Whether the event is a breach that was not yet known. */
  add(event) {
    if (!this.#books.has(event.portfolio)) {
      this.#books.set(event.portfolio, { valuations: new Map(), breaches: new Map() });
      byId('portfolio').add(new Option(event.portfolio, event.portfolio));
    }
    const { valuations, breaches } = this.#books.get(event.portfolio);
    this.#drawSoon();
    if (event.type === 'limit_breach') {
      const isNew = !breaches.has(event.id);
      breaches.set(event.id, event);
      return isNew;
    }
    const seconds = format.epochSeconds(event.time);
    if (event.revision >= (valuations.get(seconds)?.revision ?? 0)) valuations.set(seconds, event);
    if (valuations.size > MAX_VALUATIONS) valuations.delete(Math.min(...valuations.keys()));
    return false;
  }

  #draw() {
    const { valuations, breaches } = this.#books.get(byId('portfolio').value);
    if (valuations.size === 0) return;
    const time = [...valuations.keys()].sort((a, b) => a - b);
    const history = time.map((seconds) => valuations.get(seconds));
    byId('risk').hidden = false;
    this.#describe(history.at(-1), [...breaches.values()].at(-1));
    const data = { time, series: series(history) };
    if (this.#chart) this.#chart.update(data);
    else this.#chart = Charts.lines(byId('risk-chart'), data);
  }

  #describe(latest, breach) {
    const [words, tone] = standing(latest);
    setText(byId('risk-standing'), words);
    byId('risk-standing').className = tone;
    byId('risk-stale').hidden = latest.stale.length === 0;
    setText(byId('risk-stale'), staleness(latest));
    byId('risk-warnings').hidden = latest.warnings.length === 0;
    setText(byId('risk-warnings'), `Warning: ${latest.warnings.join('; ')}.`);
    setText(byId('risk-breach'), breach ? reason(breach) : '');
    setText(byId('risk-note'), `As of ${format.zonedTime(latest.time)}, model of ${latest.modelDate}`);
    byId('risk-figures').replaceChildren(
      ...figures(latest).map(([name, value]) => row([element('dt', '', name), element('dd', '', value)], 'div')));
    byId('risk-positions').replaceChildren(...notCovered(latest), ...covered(latest));
  }
}
