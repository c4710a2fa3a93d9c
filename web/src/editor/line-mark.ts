// Highlights the line of the selected rule.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

/** Takes the offset at which the line starts. */
export const markLine = StateEffect.define<number | undefined>();

const marked = Decoration.line({ class: 'cm-markedLine' });

export const lineMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    const effect = transaction.effects.find((other) => other.is(markLine));
    if (!effect) return transaction.docChanged ? Decoration.none : marks;
    const at = effect.value;
    return at === undefined ? Decoration.none : Decoration.set(marked.range(transaction.state.doc.lineAt(at).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});
