import type { VNode } from 'preact';
import { Code } from '../../controls/text/code.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { METRICS } from './monaco/metrics.ts';
import { PlainInput, type PlainInputProps } from './plain-input.tsx';

/** The script, looking as it will in Monaco, to read and edit while that loads. */
export function PlainView(props: PlainInputProps): VNode {
  const { script, layout, debugging } = useIde();
  const { activeText } = script;
  const { fontSize, lineHeight, padding, gutter, afterNumbers } = METRICS;
  const numbers = activeText.value.split('\n').map((_, index) => index + 1);
  return (
    <div
      class="plain-view"
      style={{ fontSize: `${fontSize}px`, lineHeight: `${lineHeight}px`, paddingBlock: `${padding}px` }}
    >
      <pre aria-hidden="true" style={{ width: `${gutter}px`, paddingRight: `${afterNumbers}px` }}>
        {numbers.join('\n')}
      </pre>
      <div class="plain-text" style={{ minHeight: `${numbers.length * lineHeight}px` }}>
        <pre>
          <Code text={activeText.value} />
        </pre>
        {layout.mode === 'edit' && !debugging.session.value && <PlainInput {...props} />}
      </div>
    </div>
  );
}
