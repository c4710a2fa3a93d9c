// The input's tree, or all its trees where it has several.
import type { VNode } from 'preact';

import { TreePicture } from '../drawing/TreePicture';
import { TreeRow } from '../drawing/TreeRow';
import { shapeOf } from '../drawing/trees';
import { ALGORITHMS } from '../model/names';
import { show } from '../model/selection';
import { Callout, Empty, Failure } from '../ui/Callout';
import { allTrees, otherTrees, type AllTrees, type Parsed } from './results';

export function NoTree(): VNode {
  return (
    <Empty title="This input has no tree">
      <p>The parser did not get past its errors. Steps shows how far it came.</p>
    </Empty>
  );
}

function howMany(count: string): string {
  if (count === 'infinite') return 'infinitely many';
  return count.length > 18 ? `at least 10^${count.length - 1}` : BigInt(count).toLocaleString('en');
}

function ambiguityNote(count: string, shown: number, hasPrecedence: boolean): string {
  const part = count === String(shown) ? '' : `; here are ${shown}`;
  return `The input has ${howMany(count)} trees${hasPrecedence ? ', if precedence is ignored' : ''}${part}.`;
}

function SeveralTrees({ parsed: { compiled, answer }, general }: AllTrees): VNode {
  const parser = ALGORITHMS[compiled.algorithm];
  const { trees: found = [], tree_count: count = '1' } = general;
  const own = answer.accepted ? answer.tree : undefined;
  const trees = own ? [own, ...found.filter((tree) => shapeOf(tree) !== shapeOf(own))].slice(0, found.length) : found;
  const figures = trees.map((tree, i) => ({
    tree,
    caption: (
      <>
        Tree {i + 1} {tree === own && <span class="tag">built by {parser}</span>}
      </>
    ),
  }));
  return (
    <div class={allTrees.settled ? 'reading' : 'reading outdated'}>
      <Callout kind="warning" action={<button onClick={() => show('conflicts')}>See the conflicts</button>}>
        {!own && `This input is a sentence of the grammar, but the choices in the ${parser} table reject it. `}
        {count !== '1' && ambiguityNote(count, trees.length, compiled.resolvedCount > 0)}
      </Callout>
      <TreeRow compiled={compiled} figures={figures} />
    </div>
  );
}

export function TreeView({ parsed }: { parsed: Parsed }): VNode {
  const others = otherTrees(parsed);
  if (others) return <SeveralTrees {...others} />;
  const { tree } = parsed.answer;
  return (
    <>
      {allTrees.settled && <Failure of={allTrees} />}
      {tree ? <TreePicture compiled={parsed.compiled} tree={tree} label="Parse tree" /> : <NoTree />}
    </>
  );
}
