// Says what scans the input, where that may be why it was rejected.
import type { VNode } from 'preact';
import { notify } from '../model/notice';
import { documents, openFile } from '../model/workspace';
import { Callout } from '../ui/Callout';
import type { Parsed } from './results';

function removeLexer(): void {
  notify('The Lex file was removed.', documents.lexer.replace(''));
}

export function ScanAdvice({ parsed: { answer, input } }: { parsed: Parsed }): VNode | null {
  if (!('input' in input) || !answer.tokens?.some(({ symbol }) => symbol === null)) return null;
  if (input.lexer !== undefined) {
    // One that yields some of the grammar's tokens belongs to it.
    if (answer.tokens.some(({ symbol }) => symbol !== null)) return null;
    return (
      <Callout
        kind="note"
        action={
          <button class="small" onClick={removeLexer}>
            Remove it
          </button>
        }
      >
        The Lex file finds no token of this grammar here.
      </Callout>
    );
  }
  if (answer.notation !== 'yacc') return null;
  return (
    <Callout
      kind="note"
      action={
        <button class="small" onClick={() => (openFile.value = 'lexer')}>
          Add one
        </button>
      }
    >
      With no Lex file, a token is typed as its name.
    </Callout>
  );
}
