import type { ScriptSummary } from '../../../sandbox/http.ts';

/** Of a dialog about one saved script, as it stood when the dialog was opened. */
export interface ScriptDialogProps {
  script: ScriptSummary;
  onClose(): void;
}
