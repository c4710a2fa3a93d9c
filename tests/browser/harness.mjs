// Gives a file of tests one daemon and one browser. A test also fails on any exception in the page, or breach of its policy.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Playground, launchBrowser, startDaemon } from './support.mjs';

export const [daemon, browser] = await Promise.all([startDaemon(), launchBrowser()]);

after(async () => {
  await browser.close();
  await daemon.stop();
});

/** A test in a profile of its own, on a blank tab: for one that changes more than the page's storage. */
export function inProfile(name, options, body) {
  test(name, async (context) => {
    const app = await Playground.create(browser, options);
    try {
      await body(app, context);
      assert.deepEqual(app.faults, []);
    } finally {
      await app.page.context().close();
    }
  });
}

/** A new profile takes longer than most tests do. */
let shared;

/** A test that starts with empty storage, on a share link for `work`. */
export function onPage(name, work, body) {
  test(name, async () => {
    shared ??= await Playground.create(browser);
    await shared.page.unrouteAll({ behavior: 'ignoreErrors' });
    await shared.page.goto(`${daemon.url}icon.svg`);
    await shared.page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
    shared.faults.length = 0;
    await shared.visit(daemon.url, work);
    await body(shared);
    assert.deepEqual(shared.faults, []);
  });
}

/** In place of `work`: no link. */
export const FIRST_VISIT = undefined;
