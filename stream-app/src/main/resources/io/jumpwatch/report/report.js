// Draws each chart from the JSON that follows its element.
for (const data of document.querySelectorAll('script[data-chart]')) {
  Charts[data.dataset.chart](data.previousElementSibling, JSON.parse(data.textContent));
}
