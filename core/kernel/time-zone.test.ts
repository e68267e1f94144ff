import { expect, onTestFinished, test, vi } from 'vitest';
import { zoneOf } from './time-zone.ts';

test("the name of the host's zone follows a change, also to a zone with the same clocks", () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const zone of ['Europe/Paris', 'Europe/Madrid', 'Australia/Sydney', 'Australia/Melbourne', 'UTC']) {
    vi.stubEnv('TZ', zone);
    expect(zoneOf().name()).toBe(zone);
  }
});
