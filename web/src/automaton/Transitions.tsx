// The ways into and out of a state, and its conflicts, as links.
import type { VNode } from 'preact';
import type { Compiled } from '../model/compiled';
import { show } from '../model/selection';
import { usePages } from '../ui/hooks';
import { StateLink, Symbols } from '../ui/notation';
import { SomeOf } from '../ui/SomeOf';

function Links({ title, entries }: { title: string; entries: VNode[] }): VNode | null {
  if (entries.length === 0) return null;
  return (
    <section>
      <h2>{title}</h2>
      <ul class="links">
        <SomeOf items={entries} first={16} wrap="li">
          {(entry) => <li>{entry}</li>}
        </SomeOf>
      </ul>
    </section>
  );
}

export function Transitions({ compiled, state }: { compiled: Compiled; state: number }): VNode {
  usePages(compiled.predecessors, [state]);
  const conflicts = compiled.answer.conflicts.filter((conflict) => compiled.rowOf(conflict) === state);
  return (
    <>
      <Links
        title="Conflicts"
        entries={conflicts.map(({ kind, token }) => (
          <button class="link" onClick={() => show('conflicts', { row: state, symbol: token })}>
            {kind} on <code>{token}</code>
          </button>
        ))}
      />
      <Links
        title="Leads to"
        entries={[...(compiled.states.get(state)?.transitions ?? [])].map(([symbol, target]) => (
          <>
            <StateLink state={target} /> on{' '}
            <code>
              <Symbols compiled={compiled} symbols={[symbol]} />
            </code>
          </>
        ))}
      />
      <Links
        title="Reached from"
        entries={(compiled.predecessors.get(state) ?? []).map((from) => (
          <StateLink state={from} />
        ))}
      />
    </>
  );
}
