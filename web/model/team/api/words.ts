import type { Person, RunStatus, Trigger } from '../../../../sandbox/http.ts';

export const TRIGGERS: Record<Trigger, string> = {
  person: 'By hand',
  preview: 'Preview',
  api: 'API call',
  schedule: 'Schedule',
  webhook: 'Webhook',
  host: 'Application',
};

export const STATUSES: Record<RunStatus, string> = {
  queued: 'Queued',
  running: 'Running',
  succeeded: 'Succeeded',
  failed: 'Failed',
  interrupted: 'Interrupted',
};

export const nameOf = ({ id, name }: Person): string => name ?? String(id);

/** Such as "Mon 4 Jan, 07:00", in the person's own time zone unless another is given. */
export function timeText(time: string, timeZone?: string): string {
  const date = new Date(time);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  const clock = { hour: '2-digit', minute: '2-digit' } as const;
  return date.toLocaleString('en-GB', { weekday: 'short', day: 'numeric', month: 'short', year, ...clock, timeZone });
}
