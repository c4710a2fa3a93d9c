// Work survives: a reload, a second tab, and the trip through a share link.
import assert from 'node:assert/strict';
import { inflateSync } from 'node:zlib';
import { EXPRESSIONS, SUMS_L, SUMS_Y } from './grammars.mjs';
import { FIRST_VISIT, daemon, inProfile, onPage } from './harness.mjs';
import { moment } from './readings.mjs';
import { Playground, eventually, fragmentFor } from './support.mjs';

/** Links like this one are printed in handouts. It sets every field of version 1, and must never be changed. */
const VERSION_1 =
  '#v1=eJw1j0FOwzAQRa9iWYq6wF0gdqnECaos2TRVZUWTYGGPo5lJoQIOwHEK9whXYmxgZc-b_7-_X-1EPiVPtrWN5CdA0_XYND3GwGJa05k3U68bt9FhZ52N8AJVr6rDet1-fxxvDIEspOZdj-5_UEvRB5wXUf16devn-qWEYAQCHEDp3mzv6yudcWavSx-nTEEeky450q0izOIlZFRy8cOghMVTySzVauCQz0AXJZgRlNS_sG1HHxl0JI88ZkqKDipPKj9FGOWk1oW4hB-dPQd41ozZE5eQej78MhaYudRbJCcvGf94ApqAayWYbXv3_gPUBHE3';

onPage('a link of version 1 opens', FIRST_VISIT, async (app) => {
  await app.page.goto(daemon.url + VERSION_1);
  await app.holds('Grammar', "%token N\n%%\nlist : N | list ',' N ;");
  await app.holds('Input', 'α,βγ');
  await app.shows('.status', ['SLR(1): 5 states, no conflicts']);
  await app.shows('.step-count', ['4 of 6']);
  await eventually(async () => (await moment(app)).forest, "list[N] ','");
  await app.open('Automaton');
  await app.shows('#automaton-merges[aria-selected=true]', ['LALR merges']);
  await app.open('Transform');
  await app.shows('.changes strong', ['Remove left recursion.']);
  await app.open('Compare');
  await app.holds('Reference grammar', 'L -> N | N , L');
  await app.click('Settings');
  const chosen = ['Notation', 'Start symbol', 'Error recovery'].map((label) => app.page.getByLabel(label).inputValue());
  assert.deepEqual(await Promise.all(chosen), ['yacc', 'list', 'none']);
});

onPage('edits survive a reload, even of a page that a link opened', { grammar: EXPRESSIONS }, async (app) => {
  await app.choose('Parser', 'LR(1)');
  await app.open('Table');
  await app.write('Input', 'c d d');
  await app.write('Grammar', 'S -> C C\nC -> c C | d');
  await app.page.reload();
  await app.holds('Grammar', 'S -> C C\nC -> c C | d');
  await app.shows('.outcome', ['Accepted']);
  await app.shows('.status', ['LR(1): 10 states, no conflicts']);
  await app.shows('#view-table[aria-selected=true]', ['Table']);
});

inProfile(
  'a share link holds the work, and is copied',
  { permissions: ['clipboard-read', 'clipboard-write'] },
  async (app) => {
    await app.visit(daemon.url, { grammar: SUMS_Y, lexer: SUMS_L });
    await app.write('Input', '3 and 4');
    await app.open('Derivation');
    await app.click('Share');
    await app.shows('dialog .hint', ['It is on your clipboard.']);
    const link = await app.page.evaluate(() => navigator.clipboard.readText());
    const [address, payload] = link.split('#v1=');
    assert.equal(address, daemon.url);
    const { grammar, lexer, input, parseView } = JSON.parse(inflateSync(Buffer.from(payload, 'base64url')));
    assert.deepEqual([grammar, lexer, input, parseView], [SUMS_Y, SUMS_L, '3 and 4', 'derivation']);

    // The first tab moves on, and each then keeps its own work.
    await app.click('Close');
    await app.write('Grammar', 'S -> first');
    const other = new Playground(await app.page.context().newPage());
    await other.visit(link);
    await other.shows('.computed', ['= 7']);
    await app.page.reload();
    await app.holds('Grammar', 'S -> first');
  },
);

onPage('a link that cannot be read leaves the work alone', { grammar: 'S -> mine' }, async (app) => {
  await app.page.goto(daemon.url + fragmentFor({ grammar: EXPRESSIONS }).slice(0, -10));
  await app.shows('.toast p', /^This link is damaged/);
  await app.page.goto(`${daemon.url}#v2=AAAA`);
  await app.shows('.toast p', /newer version/);
  await app.holds('Grammar', 'S -> mine');

  await app.page.goto(daemon.url + fragmentFor({ grammar: 'S -> theirs', view: 'no such view' }));
  await app.holds('Grammar', 'S -> theirs');
  await app.click('Undo');
  await app.holds('Grammar', 'S -> mine');
});

inProfile('a browser that stores nothing is told of', {}, async (app) => {
  await app.page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await app.visit(daemon.url);
  await app.shows('.toast', /not storing your text/);
  await app.shows('.outcome', ['Accepted']);
});
