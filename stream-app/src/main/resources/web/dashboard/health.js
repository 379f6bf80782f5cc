// The masthead: the connection, lag, latency and rejects.

import { byId, setText } from './dom.js';
import * as format from './format.js';

const sum = (counts) => Object.values(counts).reduce((a, b) => a + b, 0);

const NAMED_SYMBOLS = 3;

/** Names them here too, since a symbol that has never closed a bar is not in the watchlist. */
function drawRejecting({ symbols, reasons }) {
  const named = Object.entries(reasons).slice(0, NAMED_SYMBOLS).map(([symbol, reason]) => `${symbol} (${reason})`);
  const others = symbols - named.length;
  setText(byId('rejecting'), `Ticks being rejected: ${named.join(', ')}${others > 0 ? ` and ${format.count(others)} more` : ''}`);
  byId('rejecting').hidden = symbols === 0;
}

export class Health {
  #linked = null;
  #lostAt;
  #status;
  #statusAt;

  setLinked(linked) {
    this.#linked = linked;
    this.#lostAt = Date.now();
    this.#drawState();
  }

  /** Takes an answer of /api/status. */
  update(status) {
    const { lag, latency, rejects } = status;
    const now = performance.now();
    const ticks = status.ticks - this.#status?.ticks;
    setText(byId('tick-rate'), format.count(ticks >= 0 ? (1000 * ticks) / (now - this.#statusAt) : null));
    setText(byId('lag'), format.count(Object.keys(lag).length ? sum(lag) : null));
    setText(
      byId('latency'),
      latency ? `${format.count(latency.p50Millis)} / ${format.count(latency.p99Millis)} ms` : format.NONE,
    );
    setText(byId('reject-count'), format.count(sum(rejects)));
    const reasons = Object.entries(rejects).map(([reason, n]) => `${reason} ${format.count(n)}`);
    setText(byId('reject-reasons'), `On this instance, since it started: ${reasons.sort().join(', ') || 'none'}.`);
    drawRejecting(status.rejecting);
    this.#status = status;
    this.#statusAt = now;
    this.#drawState();
  }

  /** A label, and a banner if alerts may not be arriving. */
  #state() {
    if (this.#linked === null) return ['Connecting'];
    if (!this.#linked) {
      const since = format.zonedTime(this.#lostAt);
      return ['Disconnected', `Connection lost at ${since}. This page is out of date, and will catch up once the service answers.`];
    }
    if (this.#status?.brokerReachable === false) {
      return ['No Kafka', 'The service cannot reach Kafka. No alerts will arrive until it can.'];
    }
    return [this.#status?.ready === false ? 'Not ready' : 'Live'];
  }

  #drawState() {
    const [label, trouble = ''] = this.#state();
    setText(byId('connection'), label);
    byId('connection').className = label === 'Live' ? 'tag up' : 'tag warn';
    setText(byId('trouble'), trouble);
    byId('trouble').hidden = !trouble;
    document.body.classList.toggle('lost', Boolean(trouble));
    document.title = trouble ? `${label} · Jumpwatch` : 'Jumpwatch';
  }
}
