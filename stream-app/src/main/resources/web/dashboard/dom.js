// Small DOM helpers. Text reaches the page only through textContent.

export const byId = (id) => document.getElementById(id);

export function element(tag, className = '', text = '') {
  const node = document.createElement(tag);
  node.className = className;
  node.textContent = text;
  return node;
}

/** Leaves unchanged text alone, which spares layout and keeps the reader's selection. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Returns a function that runs `draw` soon, once for any number of calls in between. */
export function batched(draw, millis = 100) {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    setTimeout(() => {
      due = false;
      draw();
    }, millis);
  };
}

/** Makes each chart as tall as its place in the grid, less the room for its legend. */
export function fitCharts() {
  const observer = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const legend = parseInt(getComputedStyle(target).getPropertyValue('--legend-height'), 10);
      target.style.setProperty('--chart-height', `${contentRect.height - legend}px`);
    }
  });
  document.querySelectorAll('.plot').forEach((plot) => observer.observe(plot));
}
