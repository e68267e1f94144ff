import './failure.css';
import type { VNode } from 'preact';
import { errorText } from '../model/text/error-text.ts';

/** Says that a part of the IDE itself could not start. */
export function Failure({ title, error }: { title: string; error: unknown }): VNode {
  return (
    <div class="failure" role="alert">
      <strong>{title}</strong>
      <pre>{errorText(error)}</pre>
    </div>
  );
}
