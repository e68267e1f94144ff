import './diff-view.css';
import type { VNode } from 'preact';
import type { DiffLine, FileDiff } from '../../model/team/file-diffs.ts';
import { Code } from '../text/code.tsx';

const CHANGES = { added: 'new file', removed: 'deleted', changed: '' };
const SIGNS = { kept: '', added: '+', removed: '−' };

export function DiffView({ diffs }: { diffs: readonly FileDiff[] }): VNode {
  if (diffs.length === 0) return <p class="dialog-note">The code is the same.</p>;
  return (
    <>
      {diffs.map(({ path, change, hunks }) => (
        <figure key={path} class="diff" aria-label={`Changes to ${path}`}>
          <figcaption>
            {path} <small>{CHANGES[change]}</small>
          </figcaption>
          {hunks?.map((lines, index) => (
            <div key={index} class="diff-hunk">
              {lines.map(lineView)}
            </div>
          )) ?? <p class="diff-hunk pane-note">Too much has changed to show.</p>}
        </figure>
      ))}
    </>
  );
}

function lineView({ kind, number, text }: DiffLine): VNode {
  return (
    <div class="diff-line" data-kind={kind}>
      <span>{number}</span>
      <span>{SIGNS[kind]}</span>
      <Code text={text} />
    </div>
  );
}
