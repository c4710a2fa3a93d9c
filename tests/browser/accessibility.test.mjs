// What axe-core finds on every view, in both themes and on a phone.
import assert from 'node:assert/strict';
import { daemon, inProfile } from './harness.mjs';
import { SCENES } from './scenes.mjs';
import { PHONE, eventually, fromWeb } from './support.mjs';

/** Every violation counts, and not only the serious ones. */
function violations({ page }, runOnly) {
  return page.evaluate(async (options) => {
    const found = await globalThis.axe.run({ ...options, resultTypes: ['violations'] });
    return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }, runOnly && { runOnly });
}

async function inTheme({ page }, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await eventually(() => page.locator('html').getAttribute('data-theme'), colorScheme);
}

inProfile('every view passes axe-core, in light and dark', {}, async (app) => {
  await app.visit(daemon.url);
  await app.page.evaluate(fromWeb('axe-core').source);
  const found = [];
  for (const [name, enter] of Object.entries(SCENES)) {
    await enter(app);
    await app.settle();
    found.push(...(await violations(app)).map((fault) => `${name}, light, ${fault}`));
    // A theme changes nothing but colours.
    await inTheme(app, 'dark');
    const dark = await violations(app, ['color-contrast', 'link-in-text-block']);
    found.push(...dark.map((fault) => `${name}, dark, ${fault}`));
    await inTheme(app, 'light');
  }
  assert.deepEqual(found, []);
});

inProfile('no view is wider than a phone', { viewport: PHONE, hasTouch: true }, async (app) => {
  await app.visit(daemon.url);
  for (const [name, enter] of Object.entries(SCENES)) {
    await enter(app);
    await app.settle();
    const overflow = await app.page.evaluate(() =>
      ['html', '#view'].map((name) => document.querySelector(name)).map((box) => box.scrollWidth - box.clientWidth),
    );
    assert.deepEqual(overflow, [0, 0], name);
  }
});
