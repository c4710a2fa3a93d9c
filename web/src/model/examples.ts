// The gallery. Each example teaches one thing, and opens on the view that shows it.
import calculator from '../../examples/calculator.y';
import danglingElse from '../../examples/dangling-else.txt';
import errorTokens from '../../examples/error-tokens.txt';
import expressions from '../../examples/expressions.txt';
import jsonLexer from '../../examples/json.l';
import json from '../../examples/json.y';
import lalr from '../../examples/lalr.txt';
import ll1 from '../../examples/ll1.txt';
import lr0 from '../../examples/lr0.txt';
import lr1 from '../../examples/lr1.txt';
import missingSemicolon from '../../examples/missing-semicolon.txt';
import operators from '../../examples/operators.txt';
import slr from '../../examples/slr.txt';
import { BLANK, type Snapshot } from './snapshot';

export interface GalleryExample {
  title: string;
  lesson: string;
  /** What to try, shown under the editor. */
  exercise: string;
  snapshot: Snapshot;
}

function example(title: string, lesson: string, exercise: string, work: Partial<Snapshot>): GalleryExample {
  return { title, lesson, exercise, snapshot: { ...BLANK, ...work } };
}

export const EXAMPLES: [GalleryExample, ...GalleryExample[]] = [
  example(
    'Expressions',
    'A nonterminal for each level makes `*` bind tighter than `+`.',
    'Edit the grammar or the input, and the results follow. Steps shows the parser at work.',
    { grammar: expressions, input: 'a + b * (c + d)' },
  ),
  example(
    'LR(0)',
    'Each state either shifts or reduces, so the parser needs no lookahead.',
    'A row that reduces does so on every token. Add `| x x` to `List`, and see what breaks.',
    { grammar: lr0, input: '[x, [x, x]]', algorithm: 'lr0', view: 'table' },
  ),
  example(
    'SLR but not LR(0)',
    'After `id`, only the next token tells whether the path is over.',
    'FOLLOW of `Path` has no `/`. Change the parser to SLR(1), and the conflict goes.',
    { grammar: slr, input: 'usr / local / bin', algorithm: 'lr0', view: 'table' },
  ),
  example(
    'LALR but not SLR',
    'FOLLOW is too coarse: `=` can follow `R`, but not in every state.',
    'Change the parser to LALR(1), which has lookaheads for each state.',
    { grammar: lalr, input: '*p = q', algorithm: 'slr1', view: 'conflicts' },
  ),
  example(
    'LR(1) but not LALR',
    'Merging two states with the same items mixes their lookaheads.',
    'The input `a e d` is a sentence, yet the LALR(1) parser rejects it. LR(1) takes it.',
    { grammar: lr1, input: 'a e d', view: 'automaton', automatonView: 'merges' },
  ),
  example(
    'LL(1)',
    'With no left recursion, one token predicts each rule from the top down.',
    'Step through the parse, and see under Sets where the table comes from.',
    { grammar: ll1, input: 'a + b * c', algorithm: 'll1', parseView: 'steps' },
  ),
  example(
    'Dangling else',
    'An `else` after two `if`s could belong to either.',
    'Compare the two trees, then apply the fix.',
    { grammar: danglingElse, input: 'if a then if b then print x else print y', view: 'conflicts' },
  ),
  example(
    'Ambiguous operators',
    'With no precedence, one input has several trees.',
    'Lengthen the input and watch the count grow. Conflicts offers a fix.',
    { grammar: operators, input: '1 + 2 * 3' },
  ),
  example(
    'Calculator',
    'Precedence declarations settle the conflicts, and actions give a value.',
    'Swap the two `%left` lines, and see the value change.',
    { grammar: calculator, input: '2 + 3 * (10 - 4)' },
  ),
  example(
    'Error tokens',
    'A rule with `error` lets the parser skip a bad statement and go on.',
    'Step to the error: the parser pops states, shifts `error`, and discards up to `;`.',
    { grammar: errorTokens, input: 'a = 1;\nb = = 2;\nc = 3;' },
  ),
  example(
    'A missing semicolon',
    'The parser finds the cheapest edit that lets it go on.',
    'The error is noticed on line 2, but the repair belongs on line 1. Apply it.',
    { grammar: missingSemicolon, input: 'x = 1 + 2\nprint x;' },
  ),
  example(
    'JSON',
    'A real format, as a Yacc file with a Lex file for its tokens.',
    'The Lexer tab has the patterns. Paste some JSON of your own as the input.',
    { grammar: json, lexer: jsonLexer, input: '{"name": "Ada", "born": [1815, 12]}' },
  ),
];
