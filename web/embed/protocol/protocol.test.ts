import { expect, onTestFinished, test } from 'vitest';
import { hostServices } from '../../../core/services/service-host.ts';
import { plainKernel } from '../client/kernel.ts';
import { openLink } from '../client/link.ts';
import frozen from './fixtures/protocol-v1.json';
import { SECRET_PARAMETER, VERSION } from './protocol.ts';

test('the page answers the frozen messages of a version 1 frame', async () => {
  expect([VERSION, SECRET_PARAMETER]).toEqual([frozen.version, frozen.parameter]);
  const orders = {
    count: (...args) => args.length,
    fail() {
      throw Object.assign(new Error('No'), { code: 7 });
    },
  };
  const host = hostServices(plainKernel({ orders }));
  const { port1: page, port2: frame } = new MessageChannel();
  const link = openLink(
    page,
    () => host,
    {},
    () => undefined,
  );
  onTestFinished(() => link.close(new Error('Done')));

  for (const [message, reply] of frozen.exchanges) {
    frame.postMessage(message);
    const { data } = await new Promise((resolve) => frame.addEventListener('message', resolve, { once: true }));
    expect(data).toMatchObject(reply);
    expect('error' in data).toBe('error' in reply);
  }
});
