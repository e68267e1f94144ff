import type { VNode } from 'preact';
import { plural, safeFileName } from '../../../../sandbox/words.ts';
import { saveFile } from '../../../browser/save-file.ts';
import { Icon } from '../../../controls/icon.tsx';
import { keptWith } from '../../../controls/kept-with.ts';
import type { OutputOf } from '../../../model/output/output.ts';

export const DOWNLOAD_ICON = 'M8 2.5v8M4.5 7.5 8 11l3.5-3.5M3 13.5h10';

/** Without a byte-order mark, Excel reads a CSV file in a legacy code page and garbles its accents. */
function contentOf({ name, type, content }: OutputOf<'download'>): string | Uint8Array {
  const isCsv = /\.csv$/i.test(name) || /^text\/csv\b/i.test(type);
  const needsMark = isCsv && typeof content === 'string' && content[0] !== '\uFEFF' && /\P{ASCII}/u.test(content);
  return needsMark ? `\uFEFF${content}` : content;
}

const sizeOf = keptWith((download: OutputOf<'download'>) => {
  const content = contentOf(download);
  const bytes = typeof content === 'string' ? new Blob([content]).size : content.length;
  if (bytes < 1000) return plural(bytes, 'byte');
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
});

export function DownloadView({ download }: { download: OutputOf<'download'> }): VNode {
  const name = safeFileName(download.name);
  return (
    <div class="output-prose">
      <button
        type="button"
        class="button output-download"
        aria-label={`Download ${name} ${sizeOf(download)}`}
        onClick={() => saveFile(name, contentOf(download), download.type)}
      >
        <Icon path={DOWNLOAD_ICON} />
        <span class="output-title">{name}</span> <span class="output-note">{sizeOf(download)}</span>
      </button>
    </div>
  );
}
