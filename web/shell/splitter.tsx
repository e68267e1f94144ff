import type { Signal } from '@preact/signals';
import type { TargetedPointerEvent, VNode } from 'preact';

interface SplitterProps {
  pane: string;
  /** The edge of the workspace that the pane lies against. */
  edge: 'left' | 'right' | 'bottom';
  /** The pane's size, as a percentage of the workspace. */
  share: Signal<number>;
}

const MIN = 10;
const MAX = 70;
const STEP = 3;
const GROW_AND_SHRINK = {
  left: ['ArrowRight', 'ArrowLeft'],
  right: ['ArrowLeft', 'ArrowRight'],
  bottom: ['ArrowUp', 'ArrowDown'],
};

/** Resizes a pane by dragging or with the arrow keys. */
export function Splitter({ pane, edge, share }: SplitterProps): VNode {
  function resize(next: number): void {
    share.value = Math.min(MAX, Math.max(MIN, next));
  }

  function drag({ currentTarget, pointerId, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void {
    const box = currentTarget.parentElement?.getBoundingClientRect();
    if (!box || !currentTarget.hasPointerCapture(pointerId)) return;
    if (edge === 'bottom') resize((100 * (box.bottom - clientY)) / box.height);
    else resize((100 * (edge === 'left' ? clientX - box.left : box.right - clientX)) / box.width);
  }

  function step(event: KeyboardEvent): void {
    const [grow, shrink] = GROW_AND_SHRINK[edge];
    if (event.key !== grow && event.key !== shrink) return;
    event.preventDefault();
    resize(share.value + (event.key === grow ? STEP : -STEP));
  }

  return (
    <hr
      class={`splitter splitter-${edge}`}
      tabIndex={0}
      aria-label={`Resize ${pane}`}
      aria-orientation={edge === 'bottom' ? 'horizontal' : 'vertical'}
      aria-valuemin={MIN}
      aria-valuemax={MAX}
      aria-valuenow={Math.round(share.value)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={step}
    />
  );
}
