import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import type { LogTree } from '../../../sandbox/run.ts';
import { Icon } from '../icon.tsx';
import { keptWith } from '../kept-with.ts';

const CHEVRON = 'M6 4l4 4-4 4';

const openOf = keptWith(() => signal(false));

/** Whether the `Toggle` of this owner is open. */
export const isOpen = (owner: object): boolean => openOf(owner).value;

/** Text about some objects, with an arrow that unfolds them beneath it. */
export function Unfolding({ trees, children }: { trees: LogTree[]; children: ComponentChildren }): VNode {
  const open = openOf(trees);
  return (
    <div class="output-unfolding">
      <Toggle owner={trees} label="Show what is inside" />
      <div>
        {children}
        {open.value && <Branches trees={trees.length === 1 ? (trees[0]?.children ?? []) : trees} />}
      </div>
    </div>
  );
}

export function Toggle({
  owner,
  label,
  children,
}: {
  owner: object;
  label?: string;
  children?: ComponentChildren;
}): VNode {
  const open = openOf(owner);
  const toggle = (): void => {
    open.value = !open.value;
  };
  return (
    <button type="button" class="output-toggle" aria-label={label} aria-expanded={open.value} onClick={toggle}>
      <Icon path={CHEVRON} />
      {children}
    </button>
  );
}

function Branches({ trees }: { trees: LogTree[] }): VNode {
  return (
    <ul class="output-tree">
      {trees.map((tree) => (
        <Branch tree={tree} />
      ))}
    </ul>
  );
}

function Branch({ tree }: { tree: LogTree }): VNode {
  const line = (
    <span>
      {tree.key !== undefined && <span class="output-key">{tree.key}: </span>}
      {tree.text}
    </span>
  );
  // `in`, because reading the children of a returned value builds them.
  if (!('children' in tree)) return <li class="output-leaf">{line}</li>;
  return (
    <li>
      <Toggle owner={tree}>{line}</Toggle>
      {isOpen(tree) && <Branches trees={tree.children ?? []} />}
    </li>
  );
}
