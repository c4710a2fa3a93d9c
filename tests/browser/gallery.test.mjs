// The first sight, and that each example teaches what it claims.
import { FIRST_VISIT, onPage } from './harness.mjs';
import { table, trees, underlined, verdict } from './readings.mjs';
import { eventually } from './support.mjs';

const FROM_SLR = ['SLR(1)', 'LALR(1)', 'LR(1)', 'Unambiguous'];

function example(title, body) {
  onPage(`example: ${title}`, FIRST_VISIT, async (app) => {
    await app.example(title);
    await app.shows('.lesson strong', [`${title}.`]);
    await body(app);
  });
}

onPage('a first visit shows a grammar, its verdict and a parsed input', FIRST_VISIT, async (app) => {
  await app.holds('Grammar', /^E -> E \+ T \| T\n/);
  await app.holds('Input', 'a + b * (c + d)');
  await eventually(() => verdict(app), FROM_SLR);
  await app.shows('.outcome', ['Accepted']);
  await eventually(() => trees(app), ['E[E[T[F[id]]] + T[T[F[id]] * F[( E[E[T[F[id]]] + T[F[id]]] )]]]']);
});

example('LR(0)', async (app) => {
  await eventually(() => verdict(app), ['LR(0)', ...FROM_SLR]);
  await app.shows('.status', /^LR\(0\): \d+ states, no conflicts$/);
  await app.shows('.outcome', ['Accepted']);
  const reducing = async () => (await table(app)).filter((row) => Object.values(row).includes('r2'));
  await eventually(reducing, [{ '[': 'r2', ']': 'r2', x: 'r2', ',': 'r2', $: 'r2' }]);
  await app.write('Grammar', (await app.textOf('Grammar')).replace('| x', '| x | x x'));
  await app.shows('.status', /, 1 conflict$/);
});

example('SLR but not LR(0)', async (app) => {
  await eventually(() => verdict(app), FROM_SLR);
  await app.shows('.grid .conflict[data-symbol="/"]', /^s\d\/r2$/);
  await app.choose('Parser', 'SLR(1)');
  await app.shows('.status', ['SLR(1): 5 states, no conflicts']);
  await app.shows('.outcome', ['Accepted']);
});

example('LALR but not SLR', async (app) => {
  await eventually(() => verdict(app), FROM_SLR.slice(1));
  await app.shows('.conflict-card h3', ['State 2, on =: shift/reduce lookaheads too coarse']);
  await app.click('Use LALR(1)');
  await app.shows('.status', ['LALR(1): 10 states, no conflicts']);
  await app.shows('.outcome', ['Accepted']);
});

example('LR(1) but not LALR', async (app) => {
  await eventually(() => verdict(app), FROM_SLR.slice(2));
  await app.shows('.merge td', ['{c}', '{d}', '{c d}', '{d}', '{c}', '{c d}']);
  await app.shows('.outcome', ['A sentence, but rejected']);
  await app.click('Explain');
  await app.shows('.conflict-card h3', /on c: reduce\/reduce merged states/);
  await app.choose('Parser', 'LR(1)');
  await app.shows('.status', ['LR(1): 14 states, no conflicts']);
  await app.shows('.outcome', ['Accepted']);
});

example('LL(1)', async (app) => {
  await eventually(() => verdict(app), ['LL(1)', ...FROM_SLR]);
  await app.shows('.narration', ["Predict E → T E', since id is next."]);
  await app.shows('.outcome', ['Accepted']);
});

example('Dangling else', async (app) => {
  await eventually(() => verdict(app), ['Ambiguous']);
  await eventually(() => trees(app), ['S[if C then S[if C then S else S]]', 'S[if C then S[if C then S] else S]']);
  await app.click('Apply the fix');
  await app.shows('.status', /no conflicts/);
  await app.open('Parse');
  await eventually(() => trees(app), ['S[if C[id] then S[if C[id] then S[print id] else S[print id]]]']);
});

example('Ambiguous operators', async (app) => {
  await app.shows('.callout-text', ['The input has 2 trees.']);
  // The Catalan numbers.
  await app.write('Input', '1 + 2 * 3 + 4');
  await app.shows('.callout-text', ['The input has 5 trees.']);
  await app.write('Input', '1 + 2 * 3 + 4 * 5');
  await app.shows('.callout-text', ['The input has 14 trees; here are 6.']);
  await app.click('See the conflicts');
  await app.button('Apply the fix').first().click();
  await app.shows('.status', /no conflicts/);
});

example('Calculator', async (app) => {
  await app.shows('.computed', ['= 20']);
  const [token, sums, products, ...rest] = (await app.textOf('Grammar')).split('\n');
  await app.write('Grammar', [token, products, sums, ...rest].join('\n'));
  await app.shows('.computed', ['= 30']);
});

example('Error tokens', async (app) => {
  await app.shows('.outcome', ['1 error']);
  await eventually(() => trees(app), ['Program[Program[Program[Stmt[id = num ;]] Stmt[error ;]] Stmt[id = num ;]]']);
  await app.open('Steps');
  const verbs = [];
  for (let step = 1; step <= 15; step++) {
    await app.shows('.step-count', new RegExp(`^${step} of`));
    verbs.push(...(await app.texts('.narration strong')));
    await app.page.keyboard.press('ArrowRight');
  }
  await eventually(() => verbs.join(' '), /Error Pop Pop Shift (Error )?Discard/);
});

example('A missing semicolon', async (app) => {
  await app.shows('[aria-label="Syntax errors"] p', /^1:10 ?missing ";"/);
  await eventually(() => underlined(app, 'Input'), ['2']);
  await app.click('Repair');
  await app.holds('Input', 'x = 1 + 2;\nprint x;');
  await app.shows('.outcome', ['Accepted']);
});

example('JSON', async (app) => {
  await app.shows('.lexeme', /"Ada"/);
  await app.write('Input', '[-1.5e3, "a\\u00e9\\n", null]');
  await eventually(
    () => trees(app),
    ["value[array['[' values[values[values[value[NUMBER]] ',' value[STRING]] ',' value[NUL]] ']']]"],
  );
  await app.write('Input', '[01]');
  await app.shows('.outcome', ['1 error']);
});
