// Derivations, the stepper, errors and their repairs, and ambiguous inputs.
import { EXPRESSIONS, OPERATORS, PREDICTIVE } from './grammars.mjs';
import { onPage } from './harness.mjs';
import { derivation, moment, trees, underlined } from './readings.mjs';
import { eventually } from './support.mjs';

onPage(
  'the derivation marks the handles of figure 4.26',
  { grammar: EXPRESSIONS, input: 'id * id', parseView: 'derivation' },
  async (app) => {
    await eventually(() => derivation(app), ['E', '[T]', '[T * F]', 'T * [id]', '[F] * id', '[id] * id']);
    await app.choose('Order', 'Leftmost');
    await eventually(() => derivation(app), ['E', '[T]', '[T * F]', '[F] * F', '[id] * F', 'id * [id]']);
  },
);

const PRODUCT = 'T[T[F[id]] * F[id]]';

/** Figure 4.38, with the cell of figure 4.37 that each move comes from. */
const LR_MOVES = [
  ['0', 'id * id + id $', '0, id: s5', ''],
  ['0 id5', '* id + id $', '5, *: r6', 'id'],
  ['0 F3', '* id + id $', '3, *: r4', 'F[id]'],
  ['0 T2', '* id + id $', '2, *: s7', 'T[F[id]]'],
  ['0 T2 *7', 'id + id $', '7, id: s5', 'T[F[id]] *'],
  ['0 T2 *7 id5', '+ id $', '5, +: r6', 'T[F[id]] * id'],
  ['0 T2 *7 F10', '+ id $', '10, +: r3', 'T[F[id]] * F[id]'],
  ['0 T2', '+ id $', '2, +: r2', PRODUCT],
  ['0 E1', '+ id $', '1, +: s6', `E[${PRODUCT}]`],
  ['0 E1 +6', 'id $', '6, id: s5', `E[${PRODUCT}] +`],
  ['0 E1 +6 id5', '$', '5, $: r6', `E[${PRODUCT}] + id`],
  ['0 E1 +6 F3', '$', '3, $: r4', `E[${PRODUCT}] + F[id]`],
  ['0 E1 +6 T9', '$', '9, $: r1', `E[${PRODUCT}] + T[F[id]]`],
  ['0 E1', '$', '1, $: acc', `E[E[${PRODUCT}] + T[F[id]]]`],
];

function isAt(app, [stack, input, cell, forest]) {
  return eventually(() => moment(app), { stack, input, cell, forest });
}

onPage('the keys step through figure 4.38', { grammar: EXPRESSIONS, input: 'id * id + id' }, async (app) => {
  const { keyboard } = app.page;
  await app.open('Steps');
  for (const move of LR_MOVES) {
    await isAt(app, move);
    await app.shows('.state-panel h2', [`State ${parseInt(move[2])}`]);
    await keyboard.press('ArrowRight');
  }
  await app.shows('.narration', ['Accept the input.']);
  await keyboard.press('ArrowLeft');
  await isAt(app, LR_MOVES.at(-2));
  await app.shows('.narration', ['Reduce by E → E + T, and go to state 1.']);
  await app.shows('.tape .current', ['E1', '+6', 'T9']);
  await app.shows('.state-panel .active .rule', ['E → E + T •']);
  await keyboard.press('Home');
  await isAt(app, LR_MOVES[0]);
  await app.click('Next step');
  await isAt(app, LR_MOVES[1]);
  await app.click('Step back (←)');
  await isAt(app, LR_MOVES[0]);
  await keyboard.press('End');
  await isAt(app, LR_MOVES.at(-1));
});

onPage(
  'an LL(1) parse starts as figure 4.21',
  { grammar: PREDICTIVE, input: 'id + id * id', algorithm: 'll1', parseView: 'steps' },
  async (app) => {
    for (const move of [
      ['$ E', 'id + id * id $', "E, id: E → T E'", 'E'],
      ["$ E' T", 'id + id * id $', "T, id: T → F T'", "E[T E']"],
      ["$ E' T' F", 'id + id * id $', 'F, id: F → id', "E[T[F T'] E']"],
      ["$ E' T' id", 'id + id * id $', '', "E[T[F[id] T'] E']"],
      ["$ E' T'", '+ id * id $', "T', +: T' → ε", "E[T[F[id] T'] E']"],
      ["$ E'", '+ id * id $', "E', +: E' → + T E'", "E[T[F[id] T'[ε]] E']"],
    ]) {
      await isAt(app, move);
      await app.click('Next step');
    }
  },
);

onPage(
  'errors are underlined, repaired together, and restored',
  { grammar: 'S -> S ( id , id ) | ε', input: '(a b)\n(c, d)\n(e, f))\n(g, h)' },
  async (app) => {
    await app.shows('.outcome', ['2 errors']);
    await eventually(() => underlined(app, 'Input'), ['a', ')']);
    await app.click('Repair all');
    await app.holds('Input', '(a, b)\n(c, d)\n(e, f)\n(g, h)');
    await app.shows('.outcome', ['Accepted']);
    await eventually(() => underlined(app, 'Input'), []);
    await app.click('Undo');
    await app.holds('Input', '(a b)\n(c, d)\n(e, f))\n(g, h)');
  },
);

onPage('with no recovery, the first error ends the parse', { grammar: EXPRESSIONS, input: 'a + * b' }, async (app) => {
  await app.click('Settings');
  await app.choose('Error recovery', 'Stop at the first error');
  await app.click('Close');
  await app.shows('.empty h2', ['This input has no tree']);
  await eventually(() => underlined(app, 'Input'), ['*']);
  await app.open('Steps');
  await app.click('Last step (End)');
  await isAt(app, ['0 E1 +6', '* id $', '6, *: ', 'E[T[F[id]]] +']);
});

onPage('an ambiguous input has the trees of figure 4.5', { grammar: OPERATORS, input: 'id + id * id' }, async (app) => {
  await eventually(() => trees(app), ['E[E[id] + E[E[id] * E[id]]]', 'E[E[E[id] + E[id]] * E[id]]']);
  await app.shows('.outcome', ['Accepted, but ambiguous']);
  await app.write('Input', 'id + id');
  await eventually(() => trees(app), ['E[E[id] + E[id]]']);
  await app.shows('.outcome', ['Accepted']);
});

onPage(
  'a sentence that no table parses still gets its tree',
  { grammar: 'S -> a S a | b S b | ε', input: 'abba' },
  async (app) => {
    await app.shows('.outcome', ['A sentence, but rejected']);
    await eventually(() => trees(app), ['S[a S[b S[ε] b] a]']);
  },
);

onPage('an empty input is parsed, or asked for', { grammar: 'S -> a S | ε' }, async (app) => {
  await eventually(() => trees(app), ['S[ε]']);
  await app.write('Grammar', 'S -> a S | a');
  await app.shows('.empty h2', ['Nothing to parse yet']);
  await app.shows('.outcome', []);
});

onPage(
  'underlines and repairs count an emoji as one column',
  { grammar: 'S -> 😀 😀 é 中 ; | 😀 ;', input: '😀😀 é é 中;' },
  async (app) => {
    await eventually(() => underlined(app, 'Input'), ['é']);
    await app.shows('[aria-label="Syntax errors"] .place', ['1:6']);
    await app.click('Repair');
    await app.holds('Input', '😀😀 é 中;');
  },
);
