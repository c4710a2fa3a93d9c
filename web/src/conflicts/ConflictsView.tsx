// The Conflicts tab: the problems behind the conflicts, with one conflict open at a time.
import type { VNode } from 'preact';
import { post } from '../api/client';
import { Query } from '../api/query';
import type { CompileAnswer, Conflict } from '../api/types';
import type { Compiled } from '../model/compiled';
import { subject } from '../model/results';
import { selectedCell } from '../model/selection';
import { Failure } from '../ui/Callout';
import { Message } from '../ui/Message';
import { SomeOf } from '../ui/SomeOf';
import { count, sentence } from '../ui/words';
import { ConflictCard } from './ConflictCard';
import { NoConflicts } from './NoConflicts';

const explaining = new Query(
  () => {
    const compiled = subject();
    return compiled?.conflictRows.size ? [compiled] : undefined;
  },
  async (signal, compiled) => {
    const body = { ...compiled.source, algorithm: compiled.algorithm, include: ['explanations'] };
    return {
      compiled,
      answer: await post<CompileAnswer>({ path: 'compile', label: 'Explaining the conflicts', body, signal }),
    };
  },
);

interface GroupProps {
  compiled: Compiled;
  title: string;
  members: Conflict[];
  open: Conflict | undefined;
}

function Group({ compiled, title, members, open }: GroupProps): VNode {
  const isOpen = open && members.includes(open);
  return (
    <section class="card">
      <h2>
        <Message text={sentence(title).slice(0, -1)} />
      </h2>
      {(members.length > 1 || !isOpen) && (
        <div class="chips" role="group" aria-label="Its conflicts">
          <SomeOf items={members} first={12}>
            {(member) => (
              <button
                class="chip"
                aria-pressed={member === open}
                onClick={() => (selectedCell.value = { row: compiled.rowOf(member), symbol: member.token })}
              >
                {'state' in member ? `state ${member.state}` : <code>{member.nonterminal}</code>} on{' '}
                <code>{member.token}</code>
              </button>
            )}
          </SomeOf>
        </div>
      )}
      {isOpen && <ConflictCard compiled={compiled} conflict={open} />}
    </section>
  );
}

/** Until the explanations come, the bare conflicts are one group. */
function Groups({ compiled, answer }: { compiled: Compiled; answer: CompileAnswer }): VNode {
  const { conflicts } = answer;
  const groups = answer.conflict_groups ?? [
    { title: count(conflicts.length, 'conflict'), conflicts: [...conflicts.keys()] },
  ];
  const cell = selectedCell.value;
  const open =
    conflicts.find((other) => compiled.rowOf(other) === cell?.row && other.token === cell.symbol) ?? conflicts[0];
  const position = groups.findIndex((group) => group.conflicts.some((index) => conflicts[index] === open));
  return (
    <SomeOf items={groups} first={Math.max(20, position + 1)}>
      {({ title, conflicts: indexes }) => (
        <Group
          compiled={compiled}
          title={title}
          members={indexes.flatMap((index) => conflicts[index] ?? [])}
          open={open}
        />
      )}
    </SomeOf>
  );
}

export function ConflictsView({ compiled }: { compiled: Compiled }): VNode {
  if (compiled.conflictRows.size === 0) return <NoConflicts compiled={compiled} />;
  const explained = explaining.error ? undefined : explaining.value;
  return (
    <div class={explained && !explaining.settled ? 'reading outdated' : 'reading'}>
      {explaining.settled && <Failure of={explaining} />}
      <Groups {...(explained ?? { compiled, answer: compiled.answer })} />
    </div>
  );
}
