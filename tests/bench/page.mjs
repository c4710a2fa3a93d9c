// Times the playground in the system's Chromium, against the real daemon. Exits with 1 if a target is missed.
//
// usage: node tests/bench/page.mjs [LARGE_GRAMMAR]
import { readFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { basename } from 'node:path';
import { EXPRESSIONS, OPERATORS } from '../browser/grammars.mjs';
import { Playground, bytesReceived, launchBrowser, startDaemon } from '../browser/support.mjs';

const EDIT_TARGET_MS = 150;
const LOAD_TARGET_KB = 300;
const EDITS = 20;
const SCROLL = { frames: 300, pixels: 40 };

function report(what, figure, met) {
  console.log(`${what.padEnd(48)}${figure}${met === undefined ? '' : met ? '  ok' : '  MISSED'}`);
  if (met === false) process.exitCode = 1;
}

function reportTimes(what, times, target) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, high, worst] = [0.5, 0.95, 1].map((share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1]));
  report(what, `median ${median} ms, 95% ${high} ms, worst ${worst} ms`, target && high <= target);
}

/**
 * By the page's clock: from the `event` that `act` causes to the end of the first frame in which `selector` has `text`.
 * With `calm`, that frame must also have no request or layout under way.
 */
async function timed({ page }, { event, selector, text = '', calm = true }, act) {
  const watch = await page.evaluateHandle(
    (goal) => {
      const reached = () =>
        [...document.querySelectorAll(goal.selector)].some((element) => element.textContent.includes(goal.text)) &&
        !(goal.calm && document.querySelector('.activity').dataset.working === 'true');
      async function follow({ timeStamp }) {
        do await new Promise(requestAnimationFrame);
        while (!reached());
        await new Promise((painted) => setTimeout(painted));
        return performance.now() - timeStamp;
      }
      const started = new Promise((resolve) => addEventListener(goal.event, resolve, { once: true, capture: true }));
      return { elapsed: started.then(follow) };
    },
    { event, selector, text, calm },
  );
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

async function firstLoad(app, url) {
  const requests = [];
  app.page.on('request', (request) => requests.push(request));
  await app.visit(url);
  await app.shows('.outcome', ['Accepted']);
  await app.settle();
  const kilobytes = (await bytesReceived(requests)) / 1000;
  report('first load, compressed', `${Math.round(kilobytes)} KB`, kilobytes < LOAD_TARGET_KB);
}

/** Each key lengthens a terminal's name, so every grammar is new to the cache. The samples show the name last. */
async function edits(app, url, name, work) {
  let terminal = name;
  await app.visit(url, { ...work, grammar: `${work.grammar} | ${terminal}`, input: 'a + b * (c + d)' });
  await app.editor('Grammar').press('Control+End');
  await app.settle();
  const times = [];
  for (let i = 0; i < EDITS; i++) {
    terminal += 'x';
    const goal = { event: 'keydown', selector: '.samples', text: terminal };
    times.push(await timed(app, goal, () => app.page.keyboard.press('x')));
    await app.settle();
  }
  reportTimes(`key to result, ${name}`, times, EDIT_TARGET_MS);
}

function scrollFrames({ page }) {
  return page.locator('.grid').evaluate(async (grid, { frames, pixels }) => {
    const gaps = [];
    let before = await new Promise(requestAnimationFrame);
    while (gaps.length < frames) {
      grid.scrollBy(0, pixels);
      const now = await new Promise(requestAnimationFrame);
      gaps.push(now - before);
      before = now;
    }
    return gaps;
  }, SCROLL);
}

async function jumps(app, states, selector) {
  const times = [];
  for (let i = 1; i <= 10; i++) {
    const text = String(Math.floor((states * i) / 11));
    await app.page.getByLabel('Go to state').fill(text);
    times.push(await timed(app, { event: 'keydown', selector, text }, () => app.page.keyboard.press('Enter')));
  }
  return times;
}

async function large(app, url, file) {
  await app.visit(url, { grammar: '', view: 'table' });
  const upload = () => app.upload([basename(file), readFileSync(file)]);
  const opening = await timed(app, { event: 'change', selector: '.grid tr[aria-busy=false]', calm: false }, upload);
  await app.settle();
  const [status] = await app.texts('.status');
  console.log(`${basename(file)}, ${status}`);
  report('  open to first rows', `${Math.round(opening)} ms`);
  reportTimes('  frames while the table scrolls', await scrollFrames(app));

  const states = Number(/([\d,]+) states/.exec(status)[1].replaceAll(',', ''));
  reportTimes('  go to a state in the table', await jumps(app, states, 'tr.selected[aria-busy=false] th'));
  await app.open('Automaton');
  await app.settle();
  reportTimes('  go to a state in the automaton', await jumps(app, states, '.stage:not(.outdated) .selected .title'));

  await app.open('Table');
  await app.editor('Grammar').press('Control+Home');
  await app.settle();
  const keys = [];
  for (let i = 0; i < EDITS; i++) {
    const goal = { event: 'keydown', selector: 'main', calm: false };
    keys.push(await timed(app, goal, () => app.page.keyboard.press('Space')));
  }
  reportTimes('  key to its frame in the editor', keys);
}

const [file] = process.argv.slice(2);
const [daemon, browser] = await Promise.all([startDaemon(), launchBrowser()]);

async function inNewProfile(measure, ...rest) {
  const app = await Playground.create(browser);
  await measure(app, daemon.url, ...rest);
  await app.page.context().close();
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0]}`);
  await inNewProfile(firstLoad);
  await inNewProfile(edits, 'tree', { grammar: EXPRESSIONS });
  await inNewProfile(edits, 'steps', { grammar: EXPRESSIONS, parseView: 'steps', step: 16 });
  await inNewProfile(edits, 'table', { grammar: EXPRESSIONS, view: 'table' });
  await inNewProfile(edits, 'automaton', { grammar: EXPRESSIONS, view: 'automaton' });
  await inNewProfile(edits, 'conflicts', { grammar: OPERATORS, view: 'conflicts' });
  if (file) await inNewProfile(large, file);
} finally {
  await browser.close();
  await daemon.stop();
}
