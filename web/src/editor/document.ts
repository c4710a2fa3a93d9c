// A text with its editor. It outlives the view that shows it, and so keeps its history.
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Transaction, type ChangeSpec, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from '@codemirror/view';
import { batch, signal } from '@preact/signals';
import type { Diagnostic, Place } from '../api/types';
import { lineMark, markLine } from './line-mark';
import { offsetOf } from './places';
import { editorTheme } from './theme';
import { underlines } from './underlines';

interface Options {
  label: string;
  hint: string;
  numbered: boolean;
}

/** The larger the text, the more an answer costs, and the longer typing must pause before one is asked for. */
function pauseFor(text: string): number {
  return Math.min(400, text.length / 50);
}

/** The one change that turns a text into another, so that the cursor and the scroll position stay where they can. */
function difference(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Left to itself, Chromium gives text that is typed over a selection an inline style, which the page's policy forbids. */
function typeOver({ inputType, data, isComposing }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || data === null || isComposing || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

export class Document {
  readonly text = signal('');
  /** The text when typing last paused. */
  readonly settled = signal('');
  /** Where the user last put the cursor; undefined once they type. */
  readonly pointedLine = signal<{ line: number } | undefined>(undefined);
  /** CodeMirror adopts style sheets in a shadow root. Elsewhere it adds a style element, which the page's policy forbids. */
  readonly element = document.createElement('div');
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private timer?: number;

  constructor(private readonly options: Options) {
    this.element.className = 'editor';
    const root = this.element.attachShadow({ mode: 'open' });
    this.view = new EditorView({ root, parent: root, state: this.newState('', []) });
  }

  /** Starts afresh, with no history. */
  load(text: string): void {
    this.view.setState(this.newState(text, this.language.get(this.view.state) ?? []));
    this.view.scrollDOM.scrollTo(0, 0);
    this.publish(false);
  }

  /** Both make one step of the history, and return a function that takes it back. */
  replace(text: string): () => void {
    return this.change(difference(this.text.peek(), text));
  }

  change(changes: ChangeSpec): () => void {
    const before = this.text.peek();
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
    const after = this.text.peek();
    return () => {
      if (after !== before && this.text.peek() === after) undo(this.view);
      else this.replace(before);
      this.publish(false);
    };
  }

  offsetOf(place: Place): number {
    return offsetOf(this.view.state.doc, place);
  }

  setLanguage(language: Extension): void {
    this.view.dispatch({ effects: this.language.reconfigure(language) });
  }

  /** They must be about the present text. */
  underline(diagnostics: Diagnostic[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, underlines(this.view.state.doc, diagnostics)));
  }

  /** Highlights a line and brings it into view, but leaves the focus where it is. */
  mark(line: number | undefined): void {
    const at = line === undefined ? undefined : this.offsetOf({ line, column: 1 });
    const scroll = at === undefined || !this.element.isConnected ? undefined : this.view.lineBlockAt(at);
    this.view.dispatch({ effects: markLine.of(at) });
    const { scrollTop, clientHeight } = this.view.scrollDOM;
    // CodeMirror's own scrolling would also move the page, away from what the user has just clicked.
    if (scroll && (scroll.top < scrollTop || scroll.bottom > scrollTop + clientHeight)) {
      this.view.scrollDOM.scrollTop = scroll.top - clientHeight / 2;
    }
  }

  goTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
    this.view.focus();
  }

  private newState(doc: string, language: Extension): EditorState {
    const { label, hint, numbered } = this.options;
    return EditorState.create({
      doc,
      extensions: [
        numbered ? lineNumbers() : EditorView.lineWrapping,
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        bracketMatching(),
        placeholder(hint),
        lineMark,
        editorTheme,
        this.language.of(language),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of((update) => this.observe(update)),
        // A file that is dropped is the page's to open, and not the editor's to insert.
        EditorView.domEventHandlers({
          drop: (event) => Boolean(event.dataTransfer?.files.length),
          beforeinput: typeOver,
        }),
      ],
    });
  }

  private observe({ docChanged, transactions, state }: ViewUpdate): void {
    if (docChanged) {
      this.publish(transactions.some((transaction) => transaction.annotation(Transaction.userEvent)));
    } else if (transactions.some((transaction) => transaction.isUserEvent('select'))) {
      this.pointedLine.value = { line: state.doc.lineAt(state.selection.main.head).number };
    }
  }

  private publish(typed: boolean): void {
    const text = this.view.state.doc.toString();
    clearTimeout(this.timer);
    batch(() => {
      this.text.value = text;
      this.pointedLine.value = undefined;
      if (typed) this.timer = setTimeout(() => (this.settled.value = text), pauseFor(text));
      else this.settled.value = text;
    });
  }
}
