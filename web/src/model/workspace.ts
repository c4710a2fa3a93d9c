// The live texts and choices.
import { batch, signal, type Signal } from '@preact/signals';
import { Document } from '../editor/document';
import { keysOf } from './names';
import { BLANK, type Choices, type Snapshot, type Texts } from './snapshot';

export const documents: Record<keyof Texts, Document> = {
  grammar: new Document({ label: 'Grammar', hint: 'S -> a S b | ε', numbered: true }),
  lexer: new Document({ label: 'Lex file', hint: '[0-9]+   return NUM;', numbered: true }),
  input: new Document({ label: 'Input', hint: 'Type a text to parse', numbered: false }),
  reference: new Document({ label: 'Reference grammar', hint: 'Paste a grammar to compare with', numbered: true }),
};

export const choices: { [Key in keyof Choices]: Signal<Choices[Key]> } = {
  algorithm: signal(BLANK.algorithm),
  notation: signal(BLANK.notation),
  start: signal(BLANK.start),
  recovery: signal(BLANK.recovery),
  tokens: signal(BLANK.tokens),
  transforms: signal(BLANK.transforms),
  view: signal(BLANK.view),
  parseView: signal(BLANK.parseView),
  automatonView: signal(BLANK.automatonView),
  step: signal(BLANK.step),
};

/** Which text the main editor shows. */
export const openFile = signal<'grammar' | 'lexer'>('grammar');

export function takeSnapshot(): Snapshot {
  return Object.fromEntries([
    ...keysOf(documents).map((key) => [key, documents[key].text.value]),
    ...keysOf(choices).map((key) => [key, choices[key].value]),
  ]) as Snapshot;
}

export function applySnapshot(snapshot: Snapshot): void {
  batch(() => {
    for (const key of keysOf(documents)) documents[key].load(snapshot[key]);
    for (const key of keysOf(choices)) choices[key].value = snapshot[key];
    openFile.value = 'grammar';
  });
}
