import './member-docs.css';
import type { VNode } from 'preact';
import type { Effect, MemberContract, ServiceContract, Signature } from '../../../core/contract.ts';
import { Button } from '../../controls/button.tsx';
import { CodeBlock } from '../../controls/text/code.tsx';
import { Markdown } from '../../controls/text/lazy-markdown.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { topicName } from '../../model/help/topic.ts';
import { CopyAddress } from './copy-address.tsx';
import { Types } from './types.tsx';

const EFFECTS: Record<Effect, string> = {
  readonly: 'Changes nothing',
  transactional: 'Undone if the script fails',
  irreversible: 'Cannot be undone',
};

export function MemberDocs({ service, member }: { service: ServiceContract; member: MemberContract }): VNode {
  const { help } = useIde();
  const topic = { service: service.name, member: member.name };
  const name = topicName(topic);
  const builtIn = help.isBuiltIn(service);
  const isStream = member.signatures.some(({ returns, iterates }) => returns.kind === 'stream' || iterates);
  return (
    <div class="help-docs">
      {member.signatures.map((signature) => (
        <SignatureDocs key={signature.text} name={name} signature={signature} service={service.name} />
      ))}
      {!builtIn && (
        <div class="docs-badges">
          <span class={`badge badge-${member.effect}`}>{EFFECTS[member.effect]}</span>
          {member.property && <span class="badge">Read-only property</span>}
          {member.mode === 'async' && <span class="badge">Needs await</span>}
          {isStream && <span class="badge">Works in for await</span>}
        </div>
      )}
      {!builtIn && <Types code={member.signatures.map(({ text }) => text).join('\n')} service={service.name} />}
      <CopyAddress topic={topic} />
    </div>
  );
}

export function SignatureDocs({
  name,
  signature,
  service,
}: {
  name: string;
  signature: Signature;
  service: string;
}): VNode {
  const { summary, deprecated, returns, examples } = signature.docs;
  const notes = [...signature.parameters, { name: 'returns', docs: returns }].filter(({ docs }) => docs);
  return (
    <>
      <CodeBlock text={name + signature.text} />
      {deprecated !== undefined && (
        <div class="docs-deprecated">
          <Markdown text={`**Deprecated.** ${deprecated}`} />
        </div>
      )}
      {summary && <Markdown text={summary} />}
      {notes.length > 0 && (
        <dl>
          {notes.map(({ name, docs = '' }) => (
            <>
              <dt>{name}</dt>
              <dd>
                <Markdown text={docs} />
              </dd>
            </>
          ))}
        </dl>
      )}
      <Examples examples={examples} service={service} />
    </>
  );
}

export function Examples({ examples = [], service }: { examples?: string[]; service: string }): VNode {
  const { editor, layout } = useIde();
  return (
    <>
      {examples.map((example) => (
        <div key={example}>
          <div class="docs-example-bar">
            <h4 class="docs-label">Example</h4>
            {layout.mode === 'edit' && (
              <Button
                label="Insert example"
                icon="M8 3.5v9M3.5 8h9"
                look="quiet"
                onClick={() => editor.insertCode(example, service)}
              />
            )}
          </div>
          <CodeBlock text={example} />
        </div>
      ))}
    </>
  );
}
