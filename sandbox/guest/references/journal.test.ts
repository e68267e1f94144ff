import { expect, test } from 'vitest';
import { MODES } from '../../fixtures/harness.ts';
import { inEachReal } from '../../fixtures/real-harness.ts';
import { events } from '../../fixtures/real-kernel.ts';

const SCRIPT = `const ticket = tickets.find(storeId).note('first');
await jobs.count(2, { onProgress: (done) => console.log('done', done) });
let sum = 0;
for await (const { id } of feeds.rows(20)) sum += id;
const count = await jobs.transaction(async (inner) => {
  await inner.close();
  return ticket.noteCount;
});
await sdk.customers.create('Bo');
export default [sum, count, ticket.price];`;

const VALUE = [190, 1, '2.50'];
const seen = ({ value, error, logs, calls }) => ({ value, error, logs, calls });

inEachReal(MODES, ({ run }) => {
  test('a replay gives the same run, and calls nothing', async () => {
    const original = await run(SCRIPT, { record: true });
    events.length = 0;
    const again = await run(SCRIPT, { replay: JSON.parse(JSON.stringify(original.recording)) });
    expect(original.value).toEqual(VALUE);
    expect(seen(again)).toEqual(seen(original));
    expect(events).toEqual([]);
  });

  test('a preview skips what cannot be undone, also inside a function and on a live object', async () => {
    const { value, calls } = await run(SCRIPT, { preview: true });
    const skipped = calls.filter(({ status }) => status === 'skipped');
    expect(value).toEqual(VALUE);
    expect(skipped.map(({ service, method, line }) => `${service}.${method}:${line}`)).toEqual([
      'Ticket.close:6',
      'sdk.customers.create:9',
    ]);
    expect(events.filter((event) => /^(close|create)/.test(event))).toEqual([]);
  });

  test('a refusal inside a function rolls its transaction back', async () => {
    const { error } = await run(SCRIPT, { approve: async ({ method }) => method !== 'close' });
    expect(error).toMatchObject({ kind: 'denied', line: 6 });
    await expect.poll(() => events).toContainEqual(expect.stringMatching(/^rollback/));
    expect(events).not.toContain('close 9');
  });

  test('the debugger steps back into a function, and nothing happens twice', async () => {
    const pauses = [];
    const steps = ['continue', 'reverse', 'continue', 'continue'];
    const onPause = async (pause) => {
      pauses.push([pause.frames[0].line, (await pause.evaluate('ticket.id')).text]);
      return steps.shift();
    };
    const breakpoints = [7, 10].map((line) => ({ file: 'main.ts', line }));
    expect((await run(SCRIPT, { debug: { breakpoints, onPause } })).value).toEqual(VALUE);
    expect(pauses).toEqual([7, 10, 7, 10].map((line) => [line, '7']));
    expect(events).toEqual(['rows closed at 20', 'close 9', 'commit', 'create Bo', 'scope closed']);
  });
});
