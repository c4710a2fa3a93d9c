// An entry of the table, in words.
import type { VNode } from 'preact';
import type { Compiled } from '../model/compiled';
import { RuleLink, StateLink } from '../ui/notation';

export function Action({ compiled, entry }: { compiled: Compiled; entry: string }): VNode {
  const rule = compiled.ruleOfEntry(entry);
  if (rule !== undefined) {
    return (
      <>
        {compiled.isLr ? 'Reduce by' : 'Predict'} <RuleLink compiled={compiled} rule={rule} />
      </>
    );
  }
  if (entry === 'acc') return <>Accept</>;
  return (
    <>
      {entry.startsWith('s') ? 'Shift, and go to' : 'Go to'} <StateLink state={Number(entry.replace('s', ''))} />
    </>
  );
}
