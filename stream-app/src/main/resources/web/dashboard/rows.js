// A panel's table. Rows are updated in place, and only a page of them is drawn until asked for more.

import { element, setText } from './dom.js';
import { count } from './format.js';

const PAGE = 100;

export class Rows {
  #rows = new Map();
  #limit = PAGE;
  #body;
  #footer;
  #view;

  /**
   * `view` has `key(item)`; `cells(item)`, a [text, class] for each column; `nameColumn`, whose
   * cell is the row's button; `decorate(row, item)`; `choose(key)`; `redraw()`; and `noun`.
   */
  constructor(panel, view) {
    this.#view = view;
    this.#body = panel.querySelector('tbody');
    this.#footer = panel.querySelector('footer');
    this.#footer.lastElementChild.addEventListener('click', () => {
      this.#limit += PAGE;
      view.redraw();
    });
    this.#body.addEventListener('keydown', (event) => this.#step(event));
  }

  /** Shows the first of `items`, which are those of `total` that pass a filter. */
  show(items, total, chosenKey) {
    const focused = document.activeElement;
    const shown = new Map(items.slice(0, this.#limit).map((item) => [this.#view.key(item), item]));
    for (const [key, row] of this.#rows) {
      if (!shown.has(key)) {
        row.remove();
        this.#rows.delete(key);
      }
    }
    let next = this.#body.firstElementChild;
    for (const [key, item] of shown) {
      const row = this.#fill(key, item);
      row.setAttribute('aria-current', key === chosenKey);
      if (row === next) next = row.nextElementSibling;
      else this.#body.insertBefore(row, next);
    }
    // The table is one tab stop, and moving a row drops its focus.
    const hasFocus = this.#body.contains(focused);
    const home = this.#rows.get(chosenKey) ?? this.#body;
    const stop = hasFocus ? focused : home.querySelector('button');
    for (const button of this.#body.querySelectorAll('button')) button.tabIndex = button === stop ? 0 : -1;
    if (hasFocus) focused.focus({ preventScroll: true });
    setText(this.#footer.firstElementChild, this.#summary(shown.size, items.length, total));
    this.#footer.lastElementChild.hidden = shown.size === items.length;
  }

  #summary(shown, matching, total) {
    if (total === 0) return `No ${this.#view.noun} yet.`;
    const hidden = matching < total ? `; the filter hides ${count(total - matching)}` : '';
    return `Showing ${count(shown)} of ${count(total)} ${this.#view.noun}${hidden}.`;
  }

  #fill(key, item) {
    const cells = this.#view.cells(item);
    const row = this.#rows.get(key) ?? this.#create(key, cells.length);
    cells.forEach(([text, className = ''], column) => {
      const cell = row.cells[column];
      setText(cell.firstElementChild ?? cell, text);
      if (cell.className !== className) cell.className = className;
    });
    this.#view.decorate(row, item);
    return row;
  }

  #create(key, columns) {
    const row = element('tr');
    while (row.cells.length < columns) row.insertCell();
    row.cells[this.#view.nameColumn].append(element('button'));
    row.addEventListener('click', () => this.#view.choose(key));
    this.#rows.set(key, row);
    return row;
  }

  #step(event) {
    const row = event.target.closest('tr');
    const neighbours = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling };
    const button = neighbours[event.key]?.querySelector('button');
    if (!button) return;
    event.preventDefault();
    button.focus();
    button.click();
  }
}
