import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { type LibraryContract, type LibraryExport, libraryPart } from '../../../core/contract.ts';
import { CodeBlock } from '../../controls/text/code.tsx';
import { useIde } from '../../controls/use-ide.ts';
import { Disclosure } from './disclosure.tsx';
import { SignatureDocs } from './member-docs.tsx';

const MOST_MATCHES = 50;

interface Props {
  /** What is searched for, if anything. */
  words: string;
  /** Shown when nothing here matches either. */
  otherwise?: VNode;
}

/** The libraries, or their exports whose names match. A library's docs are fetched when an entry is first opened. */
export function Libraries({ words, otherwise }: Props): VNode | null {
  const { libraries = [] } = useIde().contract.value;
  const names = useSignal<string[][]>();
  useEffect(() => {
    void Promise.all(libraries.map((library) => libraryPart(library, 'exports').catch(() => []))).then((all) => {
      names.value = all;
    });
  }, [libraries]);
  if (!names.value) return null;
  const wanted = words.toLowerCase().split(/[\s()]+/);
  const matches = (text: string): boolean => wanted.every((word) => text.toLowerCase().includes(word));
  const entries = libraries.flatMap((library, index) =>
    matches(library.name)
      ? [<LibraryEntry key={library.name} library={library} exports={names.value?.[index] ?? []} />]
      : (names.value?.[index] ?? [])
          .filter((name) => matches(`${library.name} ${name}`))
          .slice(0, MOST_MATCHES)
          .map((name) => <ExportEntry key={`${library.name} ${name}`} library={library} name={name} isMatch />),
  );
  return entries.length > 0 ? <ul class={words && 'help-matches'}>{entries}</ul> : (otherwise ?? null);
}

function useDocs(library: LibraryContract, isNeeded: boolean): LibraryExport[] | Error | undefined {
  const docs = useSignal<LibraryExport[] | Error>();
  useEffect(() => {
    const keep = (outcome: LibraryExport[] | Error): void => {
      docs.value = outcome;
    };
    if (isNeeded) libraryPart(library, 'docs').then(keep, keep);
  }, [library, isNeeded]);
  return docs.value;
}

function LibraryEntry({ library, exports }: { library: LibraryContract; exports: string[] }): VNode {
  const { name, version, description } = library;
  const open = useIde().help.openTopic.value?.service === name;
  const docs = useDocs(library, open);
  const topic = { service: name };
  const described = Array.isArray(docs) ? docs : [];
  const names = described.length > 0 ? described.map((one) => one.name) : exports;
  return (
    <Disclosure
      look="service"
      name={name}
      summary={description}
      badge="Library"
      {...{ open, topic }}
      next={open ? undefined : topic}
    >
      <div class="help-docs">
        <p>
          {description.replace(/\.?$/, description && '.')} Version {version}.
        </p>
        {docs instanceof Error && <p>{docs.message}</p>}
      </div>
      <ul>
        {names.map((one, index) => (
          <ExportEntry key={one} library={library} name={one} summary={described[index]?.signatures[0]?.docs.summary} />
        ))}
      </ul>
    </Disclosure>
  );
}

interface ExportProps {
  library: LibraryContract;
  name: string;
  summary?: string;
  isMatch?: boolean;
}

function ExportEntry({ library, name, summary = '', isMatch }: ExportProps): VNode {
  const shown = useIde().help.openTopic.value;
  const open = shown?.service === library.name && shown.member === name;
  const docs = useDocs(library, open);
  const topic = { service: library.name, member: name };
  const label = name.replace('.prototype.', '#');
  const [imported = ''] = name.split('.');
  const clause = `${name}.`.startsWith(`${library.name}.`) ? library.name.replace(/\W/g, '') : `{ ${imported} }`;
  const signatures = (Array.isArray(docs) && docs.find((one) => one.name === name)?.signatures) || [];
  return (
    <Disclosure
      look="member"
      name={label}
      summary={isMatch ? `From ${library.name}` : summary}
      {...{ open, topic }}
      next={open ? { service: library.name } : topic}
    >
      <div class="help-docs">
        <CodeBlock text={`import ${clause} from '${library.name}';`} />
        {docs instanceof Error && <p>{docs.message}</p>}
        {signatures.map((signature) => (
          <SignatureDocs
            key={signature.text}
            name={name.replace(/.*\.prototype\./, '.')}
            signature={signature}
            service={library.name}
          />
        ))}
      </div>
    </Disclosure>
  );
}
