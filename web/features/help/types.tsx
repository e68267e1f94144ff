import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { type Contract, type TypeContract, typeText } from '../../../core/contract.ts';
import { Button } from '../../controls/button.tsx';
import { CodeBlock } from '../../controls/text/code.tsx';
import { Markdown } from '../../controls/text/lazy-markdown.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { isWhole, withParts } from '../../model/backend/split-contract.ts';
import { mentionedTypes } from '../../model/help/mentioned-types.ts';

type Declared = Pick<Contract, 'types' | 'declarations'>;

/** Undefined while a split contract's types load, and if they cannot be loaded. */
function useDeclared(): Declared | undefined {
  const contract = useIde().contract.value;
  const loaded = useSignal<Declared>();
  useEffect(() => {
    if (isWhole(contract)) return;
    withParts(contract, 'types', 'declarations').then(
      (declared) => {
        loaded.value = declared;
      },
      () => {},
    );
  }, [contract]);
  return isWhole(contract) ? contract : loaded.value;
}

/** The named types that some code in the entry of `service` mentions. */
export function Types({ code, service }: { code: string; service: string }): VNode | null {
  const declared = useDeclared();
  const types = useMemo(() => (declared ? mentionedTypes(code, declared) : []), [code, declared]);
  if (!declared || types.length === 0) return null;
  return (
    <div>
      <h4 class="docs-label">Types</h4>
      {types.map((type) => (
        <Type key={type.name} type={type} text={typeText(declared, type)} service={service} />
      ))}
    </div>
  );
}

function Type({ type: { name, docs }, text, service }: { type: TypeContract; text: string; service: string }): VNode {
  const { contract, help } = useIde();
  const open = useSignal(false);
  const hasOwnEntry = name !== service && contract.value.live?.some((live) => live.name === name);
  return (
    <details
      onToggle={({ currentTarget }) => {
        open.value = currentTarget.open;
      }}
    >
      <summary>
        <code class="code-type">{name}</code>
      </summary>
      {open.value && (
        <>
          <Markdown text={docs.summary} />
          {hasOwnEntry && <Button label={`Members of ${name}`} onClick={() => help.showTopic({ service: name })} />}
          <CodeBlock text={text} />
        </>
      )}
    </details>
  );
}
