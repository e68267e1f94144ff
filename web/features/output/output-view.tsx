import type { VNode } from 'preact';
import type { Output } from '../../../core/kernel.ts';
import { lazyView } from '../../controls/lazy-view.tsx';
import { firstPart, LongText } from '../../controls/values/long-text.tsx';
import { DownloadView } from './parts/download-view.tsx';

const Markdown = lazyView(async () => (await import('../../controls/text/markdown.tsx')).Markdown);
const TableView = lazyView(async () => (await import('./table/table-view.tsx')).TableView);
const ChartView = lazyView(async () => (await import('./chart/chart-view.tsx')).ChartView);

/** What a run showed with `output.*`. */
export function OutputView({ output }: { output: Exclude<Output, { kind: 'progress' }> }): VNode {
  switch (output.kind) {
    case 'text':
      return (
        <div class="output-prose">
          <LongText owner={output} text={output.text} />
        </div>
      );
    case 'markdown': {
      const { part, more } = firstPart(output, output.text);
      return (
        <div class="output-prose">
          <Markdown text={part} />
          {more}
        </div>
      );
    }
    case 'table':
      return <TableView table={output} />;
    case 'chart':
      return <ChartView chart={output} />;
    case 'download':
      return <DownloadView download={output} />;
  }
}
