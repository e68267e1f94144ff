import { render } from 'preact';
import type { Mounted } from '../language/models.ts';

const HEIGHT = 40;

/** Asks, in a gap under a line, when its breakpoint should pause. Only Escape throws away what was typed. */
export function openConditionField({ ide, view }: Mounted, file: string, line: number): void {
  const { breakpoints } = ide.debugging;
  const box = document.createElement('div');
  box.className = 'editor-condition';
  // The gap itself is hidden from screen readers, so the field lies over it.
  const widget = { getId: () => `condition-${line}`, getDomNode: () => box, getPosition: () => null };
  const before = breakpoints.at(file, line)?.condition ?? '';
  let zone = '';
  let isOpen = true;

  function close(): void {
    isOpen = false;
    modelChange.dispose();
    view.changeViewZones((zones) => zones.removeZone(zone));
    view.removeOverlayWidget(widget);
  }

  function keep(text: string): void {
    breakpoints.set({ file, line, condition: text.trim() || undefined });
  }

  render(
    <label>
      Pause on line {line} only when
      <input
        defaultValue={before}
        placeholder="total > 100"
        autocapitalize="off"
        spellcheck={false}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          event.preventDefault();
          if (event.key === 'Enter') keep(event.currentTarget.value);
          close();
          view.focus();
        }}
        onBlur={({ currentTarget }) => {
          if (!isOpen || !document.hasFocus()) return;
          if (currentTarget.value !== before) keep(currentTarget.value);
          close();
        }}
      />
    </label>,
    box,
  );
  const modelChange = view.onDidChangeModel(close);
  view.addOverlayWidget(widget);
  view.changeViewZones((zones) => {
    zone = zones.addZone({
      afterLineNumber: line,
      heightInPx: HEIGHT,
      domNode: document.createElement('div'),
      onDomNodeTop(top) {
        box.style.top = `${top}px`;
      },
    });
  });
  view.revealLines(line, line + 1);
  view.render();
  box.querySelector('input')?.focus({ preventScroll: true });
  box.querySelector('input')?.select();
}
