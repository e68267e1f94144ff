import type { VNode } from 'preact';
import type { Log, LogTree, Position } from '../../../sandbox/run.ts';
import { PositionLink } from '../../controls/calls/position-link.tsx';
import { LongText } from '../../controls/values/long-text.tsx';
import { Unfolding } from '../../controls/values/tree-view.tsx';

export function LogView({ log, position, trees }: { log: Log; position?: Position; trees?: LogTree[] }): VNode {
  const text = <LongText owner={log} text={log.text} />;
  return (
    <div class={`output-row output-${log.level}`}>
      {trees?.length ? <Unfolding trees={trees}>{text}</Unfolding> : text}
      <PositionLink {...position} />
    </div>
  );
}
