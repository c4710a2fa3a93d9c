// The input as requests carry it: a text for the daemon to scan, or tokens that the user has named.
import { batch } from '@preact/signals';
import { post } from '../api/client';
import type { ParseAnswer, Token } from '../api/types';
import { placeAfter } from '../editor/places';
import type { Compiled } from '../model/compiled';
import { choices, documents } from '../model/workspace';

export type InputFields = { input: string; lexer?: string } | { tokens: Token[] };

/** Names are parted by white space, but a terminal's own name may have some. */
function namedTokens(text: string, terminals: string[]): Token[] {
  const spaced = terminals.filter((name) => /\s/.test(name)).sort((a, b) => b.length - a.length);
  const tokens: Token[] = [];
  let place = { line: 1, column: 1 };
  let end = 0;
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    if (index < end) continue;
    const name = spaced.find((other) => text.startsWith(other, index)) ?? word;
    place = placeAfter(place, text.slice(end, index));
    tokens.push({ symbol: name, text: name, ...place });
    place = placeAfter(place, name);
    end = index + name.length;
  }
  return tokens;
}

export function inputFields(compiled: Compiled, text: string, lexer: string, named: boolean): InputFields {
  if (named) return { tokens: namedTokens(text, compiled.answer.terminals) };
  return { input: text, lexer: lexer.trim() ? lexer : undefined };
}

/** Yacc's `'+'` is typed as `+`. */
export function spell(sentence: readonly string[]): string {
  return sentence.map((name) => /^(['"])([^\\]+)\1$/.exec(name)?.[2] ?? name).join(' ');
}

async function scansAs(compiled: Compiled, text: string, sentence: string[], signal: AbortSignal): Promise<boolean> {
  const input = inputFields(compiled, text, documents.lexer.text.peek(), false);
  const body = { ...compiled.source, ...input, algorithm: compiled.algorithm, recovery: 'none', include: ['tokens'] };
  const { tokens = [] } = await post<ParseAnswer>({ path: 'parse', label: 'Parsing', body, signal });
  return tokens.length === sentence.length && tokens.every(({ symbol }, i) => symbol === sentence[i]);
}

let trying: AbortController | undefined;

/** Makes a sentence the input. Where patterns or a Lex file would not scan its names, it goes as token names. */
export async function trySentence(compiled: Compiled, sentence: string[]): Promise<void> {
  trying?.abort();
  const { signal } = (trying = new AbortController());
  const scans = await scansAs(compiled, spell(sentence), sentence, signal).catch(() => false);
  if (signal.aborted) return;
  batch(() => {
    documents.input.replace(scans ? spell(sentence) : sentence.join(' '));
    choices.tokens.value = !scans;
    choices.step.value = 0;
    choices.view.value = 'parse';
  });
}
