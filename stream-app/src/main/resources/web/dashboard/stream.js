// The event stream, resumed after any break. Events may repeat.

const SILENCE_MILLIS = 6_000; // Three missed pings.
const RETRY_MILLIS = 1_000;

/**
 * Follows the events of `type`, from the last `recent`. Calls `onLink` with true or false as the
 * link changes, and `onOverflow` if the service dropped events before this page got them.
 */
export function subscribe({ type, recent, onEvent, onLink, onOverflow }) {
  let lastId = '';
  let linked = null;
  let source;
  let watchdog;

  function setLinked(now) {
    if (linked !== now) onLink((linked = now));
  }

  function expectMore() {
    clearTimeout(watchdog);
    watchdog = setTimeout(retry, SILENCE_MILLIS);
  }

  function heard(message) {
    lastId = message.lastEventId;
    setLinked(true);
    expectMore();
  }

  // EventSource's own retry gives up after an HTTP error, and never notices a silent link.
  function retry() {
    clearTimeout(watchdog);
    source.close();
    setLinked(false);
    setTimeout(open, RETRY_MILLIS);
  }

  function open() {
    const query = new URLSearchParams(lastId ? { type, after: lastId } : { type, recent });
    source = new EventSource(`api/stream?${query}`);
    source.onerror = retry;
    source.addEventListener('ping', heard);
    source.addEventListener('overflow', onOverflow);
    source.onmessage = (message) => {
      heard(message);
      onEvent(JSON.parse(message.data));
    };
    expectMore();
  }

  // A page kept for the back button would hold on to one of the browser's six connections.
  addEventListener('pagehide', () => source.readyState !== EventSource.CLOSED && retry());
  open();
}
