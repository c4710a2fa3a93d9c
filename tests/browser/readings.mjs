// Reads the page's larger views back as plain data.

/** The classes whose chips have a tick, and `Ambiguous` where that is the finding. */
export function verdict({ page }) {
  return page
    .locator('.verdict .chips:not(.outdated) > .class:enabled')
    .evaluateAll((chips) =>
      chips
        .filter((chip) => chip.querySelector('[aria-label=yes]') || chip.textContent.includes('Ambiguous'))
        .map((chip) => chip.textContent.trim()),
    );
}

/** The rows that are drawn, each as its cells that are not empty. */
export function table({ page }) {
  return page.locator('.grid tbody tr[aria-rowindex]').evaluateAll((rows) =>
    rows.map((row) => {
      const cells = [...row.querySelectorAll('td[data-symbol]')].filter((cell) => cell.textContent);
      return Object.fromEntries(cells.map((cell) => [cell.dataset.symbol, cell.textContent]));
    }),
  );
}

/** Each picture of trees, as `E[E[id] + id]`. It follows the lines that are drawn, so it also tests the drawing. */
export function trees({ page }) {
  return page.locator('.picture:has(.branches)').evaluateAll((pictures) =>
    pictures.map((picture) => {
      const nodes = [...picture.querySelectorAll('.node')]
        .map((node) => {
          const [x, y] = node.getAttribute('transform').slice('translate('.length, -1).split(' ').map(Number);
          return { x, y, label: node.querySelector('text').textContent };
        })
        .sort((a, b) => a.x - b.x);
      const at = (x, y) => nodes.find((node) => Math.hypot(node.x - x, node.y - y) < 15);
      for (const line of picture.querySelector('.branches').getAttribute('d').split('M').slice(1)) {
        const points = line.split(/[ L]/).map(Number);
        at(...points.slice(-2)).parent = at(...points);
      }
      const under = (parent) =>
        nodes
          .filter((node) => node.parent === parent)
          .map(written)
          .join(' ');
      const written = (node) => (under(node) ? `${node.label}[${under(node)}]` : node.label);
      return under(undefined);
    }),
  );
}

/** The derivation's lines, with the marked part of each in brackets. */
export function derivation({ page }) {
  return page.locator('.derivation .form').evaluateAll((forms) =>
    forms.map((form) =>
      [...form.childNodes]
        .map((part) => (part.nodeName === 'MARK' ? `[${part.textContent}]` : part.textContent))
        .join('')
        .trim(),
    ),
  );
}

/** What the stepper shows. */
export async function moment(app) {
  const [stack, input, cell, forest] = await Promise.all([
    app.texts('[aria-labelledby=stack-title] li'),
    app.texts('[aria-labelledby=rest-title] li'),
    selectedCell(app),
    trees(app),
  ]);
  return { stack: stack.join(' '), input: input.join(' '), cell, forest: forest.join() };
}

/** As `row, symbol: entry`. */
export async function selectedCell({ page }) {
  const found = await page
    .locator('.grid td[aria-selected=true]')
    .evaluateAll((cells) =>
      cells.map((cell) => `${cell.parentNode.firstChild.textContent}, ${cell.dataset.symbol}: ${cell.textContent}`),
    );
  return found.join();
}

/** The texts that an editor underlines as errors. */
export function underlined(app, editor) {
  return app.editor(editor).locator('.cm-lintRange-error').allTextContents();
}
