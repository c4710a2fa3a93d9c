// Changes that the page makes on the user's behalf. Each says what it did, and can be undone.
import { batch } from '@preact/signals';
import type { Algorithm } from '../api/types';
import { ALGORITHMS } from './names';
import { notify } from './notice';
import { choices, documents, openFile } from './workspace';

/** The new text is in whatever notation the daemon printed, so one that the user forced may no longer fit it. */
export function rewriteGrammar(text: string, message: string, reprinted: boolean): void {
  const notation = choices.notation.peek();
  batch(() => {
    const undo = documents.grammar.replace(text);
    if (reprinted) choices.notation.value = 'auto';
    openFile.value = 'grammar';
    notify(message, () =>
      batch(() => {
        undo();
        choices.notation.value = notation;
      }),
    );
  });
}

export function switchAlgorithm(algorithm: Algorithm): void {
  const previous = choices.algorithm.peek();
  choices.algorithm.value = algorithm;
  notify(`The parser is now ${ALGORITHMS[algorithm]}.`, () => (choices.algorithm.value = previous));
}
