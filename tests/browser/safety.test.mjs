// The page's policy, what it loads, and symbols with names that a careless page would run or trip over.
import assert from 'node:assert/strict';
import { FIRST_VISIT, daemon, inProfile, onPage } from './harness.mjs';
import { table, trees } from './readings.mjs';
import { bytesReceived, eventually } from './support.mjs';

const IMG = '<img onerror=alert(1) src>';

inProfile('the first load is under 300 KB, and all from the daemon', {}, async (app) => {
  const requests = [];
  app.page.on('request', (request) => requests.push(request));
  await app.visit(daemon.url);
  await app.shows('.outcome', ['Accepted']);
  await app.open('Automaton');
  await app.button('State 0').waitFor();
  await app.settle();
  for (const request of requests) assert.ok(request.url().startsWith(daemon.url), request.url());
  const bytes = await bytesReceived(requests);
  assert.ok(bytes > 50_000 && bytes < 300_000, `${bytes} bytes`);
});

onPage('the policy allows nothing inline, and a breach would be noticed', FIRST_VISIT, async (app) => {
  const policy = (await fetch(daemon.url)).headers.get('content-security-policy');
  assert.match(policy, /default-src 'none'/);
  assert.doesNotMatch(policy, /unsafe|\*|https?:/);

  await app.page.evaluate(() => {
    const script = document.createElement('script');
    script.textContent = 'document.title = "breached"';
    document.head.append(script);
  });
  await eventually(() => app.faults.length, 1);
  assert.match(app.faults.pop(), /Content Security Policy/);
  assert.equal(await app.page.title(), 'Rightmost');
});

onPage(
  'a symbol is just a symbol, in every view',
  {
    grammar: `__proto__ -> "${IMG}" __proto__ | __proto__ constructor | toString\ntoString -> valueOf`,
    input: `${IMG} valueOf`,
  },
  async (app) => {
    await eventually(() => trees(app), [`__proto__[${IMG} __proto__[toString[valueOf]]]`]);
    await app.open('Table');
    await eventually(
      async () => (await app.texts('.grid tr[aria-rowindex="3"] td[data-symbol]')).join(),
      /^s\d,,s\d,,\d,\d$/,
    );
    for (const [tabs, selector] of [
      [['Parse', 'Derivation'], '.derivation'],
      [['Steps'], '.tapes'],
      [['Automaton'], '.state'],
      [['Conflicts'], '.conflict-card figure'],
      [['Sets'], '.sets tbody tr:first-child'],
    ]) {
      await app.open(...tabs);
      await app.shows(selector, /<img onerror=alert\(1\)/);
      await app.shows('main img', []);
    }
    await app.choose('Parser', 'LL(1)');
    await app.open('Table');
    await app.shows('.grid tbody th', ['__proto__', 'toString']);
    await eventually(async () => (await table(app))[1], { valueOf: 'toString → valueOf' });

    await app.write('Grammar', 'S -> __proto__ | constructor');
    await app.shows('.grid tbody td[data-symbol]', ['S → __proto__', 'S → constructor', '']);
  },
);
