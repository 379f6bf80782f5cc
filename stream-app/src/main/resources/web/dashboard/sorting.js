// A table's order, chosen by its headings.

const compareText = new Intl.Collator('en', { numeric: true }).compare;

/** Undefined figures come last in either direction. */
export function order(column, sign) {
  return ({ [column]: a }, { [column]: b }) => {
    if (a == null || b == null) return (a == null) - (b == null);
    return sign * (typeof a === 'string' ? compareText(a, b) : a - b);
  };
}

/**
 * Lets each heading with a `data-sort` sort by the field of that name, starting with the first.
 * Returns the comparator, which follows the reader's choice.
 */
export function sorting(panel, onChange) {
  const headings = panel.querySelectorAll('th[data-sort]');
  let column;
  let sign;
  function sortBy(heading) {
    const chosen = heading.dataset.sort;
    sign = chosen === column ? -sign : chosen === 'symbol' ? 1 : -1;
    column = chosen;
    for (const other of headings) other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  }
  for (const heading of headings) {
    heading.addEventListener('click', () => {
      sortBy(heading);
      onChange();
    });
  }
  sortBy(headings[0]);
  return (a, b) => order(column, sign)(a, b);
}
