// Draws each chart from the JSON that follows its element.
for (const script of document.querySelectorAll('script[data-chart]')) {
  const data = JSON.parse(script.textContent);
  Charts[script.dataset.chart](script.previousElementSibling, data, data.position && tradingTime(data));
}

/** Figures sort by their size, largest first, and text in its own order. A second click reverses. */
function sortBy(heading) {
  const body = heading.closest('table').tBodies[0];
  const rows = [...body.rows].map((row) => {
    const { dataset, textContent: text } = row.cells[heading.cellIndex];
    return { row, text, size: Math.abs(dataset.order ?? text.replace('%', '')) };
  });
  const figures = rows.every(({ size }) => !Number.isNaN(size));
  const before = heading.getAttribute('aria-sort');
  const sign = (before ? before === 'ascending' : figures) ? -1 : 1;
  rows.sort((a, b) => sign * (figures ? a.size - b.size : !a.text - !b.text || a.text.localeCompare(b.text)));
  body.append(...rows.map(({ row }) => row));
  for (const other of heading.parentElement.children) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
}

for (const heading of document.querySelectorAll('.sortable th')) {
  heading.replaceChildren(Object.assign(document.createElement('button'), { textContent: heading.textContent }));
  heading.addEventListener('click', () => sortBy(heading));
}
