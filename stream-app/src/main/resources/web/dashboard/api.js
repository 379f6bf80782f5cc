// Requests to the service. Paths are relative, so the page also works under a proxy's prefix.

const TIMEOUT_MILLIS = 10_000;

/** The answer's JSON, or null if there is none: the caller keeps what it shows and asks again. */
export async function get(route, query = {}) {
  try {
    const response = await fetch(`api/${route}?${new URLSearchParams(query)}`, {
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MILLIS),
    });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

/** Runs `task` now and again `millis` after each end, but not while the tab is hidden. */
export async function poll(task, millis) {
  try {
    if (!document.hidden) await task();
  } finally {
    setTimeout(() => poll(task, millis), millis);
  }
}
