// The editors' look. The page's style sheet does not reach into their shadow roots, but its variables do.
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

function underline(style: string, colour: string): Record<string, string> {
  return {
    backgroundImage: 'none',
    textDecoration: `underline ${style} var(${colour}) 1.5px`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '0.25em',
  };
}

const layout = EditorView.theme({
  '&': { height: '100%', minHeight: 'inherit', maxHeight: 'inherit', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--mono)',
    fontVariantLigatures: 'none',
    lineHeight: '1.65',
    flexGrow: '1',
    overflow: 'auto',
  },
  '.cm-content': { padding: '0.5rem 0', alignSelf: 'stretch', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 0.75rem' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 0.1rem 0 0.75rem', minWidth: '2.1rem' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-markedLine': { background: 'var(--mark)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-soft)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
  '.cm-lintRange-error': { ...underline('wavy', '--bad'), backgroundColor: 'var(--bad-soft)' },
  '.cm-lintRange-warning': underline('dashed', '--warn'),
  '.cm-lintRange-info': underline('dotted', '--muted'),
  '.cm-lintPoint:after': { borderBottomColor: 'var(--bad)', borderWidth: '0 5px 7px', left: '-5px', bottom: '-4px' },
  '.cm-tooltip': { background: 'var(--surface)', border: '1px solid var(--border-strong)', maxWidth: '28rem' },
  '.cm-diagnostic': { fontFamily: 'var(--sans)', fontSize: '0.875rem' },
});

const colours = HighlightStyle.define([
  { tag: tags.typeName, color: 'var(--nonterminal)', fontWeight: '600' },
  { tag: tags.string, color: 'var(--terminal)' },
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.punctuation, tags.meta], color: 'var(--muted)' },
]);

export const editorTheme = [layout, syntaxHighlighting(colours)];
