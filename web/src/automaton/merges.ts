// Which states of canonical LR(1) become one in LALR(1): those whose kernels differ only in their lookaheads.
import { post } from '../api/client';
import type { Algorithm, CompileAnswer, Item, LrState, Source } from '../api/types';

/** Past this, the states of LR(1) take many megabytes to send. */
export const MAX_LR1_STATES = 1000;

export interface Member {
  state: number;
  kernel: Item[];
}

export interface Merge extends Member {
  members: Member[];
  /** The tokens on which the merged state has a conflict and no member has. */
  newConflicts: string[];
}

export interface Merges {
  lr1States: number;
  lalrStates: number;
  /** Undefined where LR(1) has too many states. */
  merges?: Merge[];
}

function membersOf(states: LrState[] = []): Member[] {
  return states.map(({ items }, state) => ({ state, kernel: items.filter((item) => item.kernel) }));
}

function coreOf({ kernel }: Member): string {
  return kernel.map(({ rule, dot }) => `${rule}.${dot}`).join();
}

function conflictTokens({ conflicts }: CompileAnswer, states: Member[]): string[] {
  return conflicts.flatMap((c) => ('state' in c && states.some(({ state }) => state === c.state) ? [c.token] : []));
}

export async function findMerges(signal: AbortSignal, source: Source): Promise<Merges> {
  const ask = (algorithm: Algorithm, include: string[]): Promise<CompileAnswer> =>
    post({ path: 'compile', label: 'Comparing with LR(1)', body: { ...source, algorithm, include }, signal });
  const sizes = await Promise.all([ask('lr1', []), ask('lalr1', [])]);
  const [lr1States = 0, lalrStates = 0] = sizes.map(({ summary }) => summary.states);
  if (lr1States > MAX_LR1_STATES) return { lr1States, lalrStates };

  const [lr1, lalr] = await Promise.all([ask('lr1', ['states']), ask('lalr1', ['states'])]);
  const byCore = new Map<string, Member[]>();
  for (const member of membersOf(lr1.states))
    byCore.set(coreOf(member), [...(byCore.get(coreOf(member)) ?? []), member]);
  const merges = membersOf(lalr.states).flatMap((merged) => {
    const members = byCore.get(coreOf(merged)) ?? [];
    const old = conflictTokens(lr1, members);
    const newConflicts = conflictTokens(lalr, [merged]).filter((token) => !old.includes(token));
    return members.length > 1 ? [{ ...merged, members, newConflicts }] : [];
  });
  merges.sort((a, b) => Math.sign(b.newConflicts.length) - Math.sign(a.newConflicts.length));
  return { lr1States, lalrStates, merges };
}
