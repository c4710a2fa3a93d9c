// The main path with no mouse, and the settings for a projector.
import assert from 'node:assert/strict';
import { DANGLING_ELSE, EXPRESSIONS } from './grammars.mjs';
import { onPage } from './harness.mjs';
import { DESKTOP, eventually } from './support.mjs';

const hasFocus = (target) => target.evaluate((element) => element.getRootNode().activeElement === element);

async function tabTo(app, target, key = 'Tab') {
  await target.waitFor();
  for (let presses = 0; !(await hasFocus(target)); presses++) {
    assert.ok(presses < 60, `${key} never reaches ${target}`);
    await app.page.keyboard.press(key);
  }
}

onPage('a grammar is written, explained and fixed by keyboard', { grammar: '' }, async (app) => {
  const { keyboard } = app.page;
  await tabTo(app, app.editor('Grammar'));
  await keyboard.insertText(DANGLING_ELSE);
  await tabTo(app, app.editor('Input'));
  await keyboard.insertText('i a');
  await app.shows('.outcome', ['Accepted']);

  await tabTo(app, app.page.getByRole('tab', { name: 'Parse' }));
  for (const view of ['Table', 'Automaton', 'Conflicts 1']) {
    await keyboard.press('ArrowRight');
    await app.shows('[role=tab]:focus[aria-selected=true]', [view]);
  }
  await tabTo(app, app.button('Apply the fix').first());
  await keyboard.press('Enter');
  await app.shows('.status', /no conflicts/);
  await keyboard.press('Control+z');
  await app.holds('Grammar', DANGLING_ELSE);
});

onPage(
  'states are chosen by keyboard, and a link keeps the focus',
  { grammar: EXPRESSIONS, view: 'automaton' },
  async (app) => {
    await tabTo(app, app.button('State 2'));
    await app.page.keyboard.press('Enter');
    await app.shows('.state-panel h2', ['State 2']);
    await tabTo(app, app.button('Show in the table'));
    await app.page.keyboard.press('Enter');
    await app.shows('[role=tab]:focus', ['Table']);
  },
);

onPage('a dialog takes the focus and gives it back; settings last', { grammar: EXPRESSIONS }, async (app) => {
  const { keyboard } = app.page;
  await tabTo(app, app.button('Settings'));
  await keyboard.press('Enter');
  await tabTo(app, app.page.getByLabel('Theme'));
  await keyboard.press('End');
  await keyboard.press('Tab');
  await keyboard.press('Space');
  await keyboard.press('Escape');
  await app.shows('dialog', []);
  assert.ok(await hasFocus(app.button('Settings')));

  await app.page.reload();
  const look = () =>
    app.page
      .locator('html')
      .evaluate((root) => `${getComputedStyle(root).colorScheme} ${getComputedStyle(root).fontSize}`);
  await eventually(look, 'dark 20px');
  await app.open('Table');
  await app.cell(0, 'E').waitFor();
  const sizes = await app.page
    .locator('.grid tbody td')
    .evaluateAll((all) => all.map((td) => getComputedStyle(td).fontSize));
  assert.deepEqual([...new Set(sizes)], ['17.5px']);
});

onPage(
  'the results fill the window, until Escape',
  { grammar: EXPRESSIONS, input: 'a', parseView: 'steps' },
  async (app) => {
    await app.button('Fill the window').press('Enter');
    await app.editor('Grammar').waitFor({ state: 'hidden' });
    assert.ok((await app.page.locator('.views').boundingBox()).width > 0.95 * DESKTOP.width);
    await app.shows('.step-count', ['1 of 5']);
    await app.page.keyboard.press('ArrowRight');
    await app.shows('.step-count', ['2 of 5']);
    await app.page.keyboard.press('Escape');
    await app.editor('Grammar').waitFor();
  },
);
