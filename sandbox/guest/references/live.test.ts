import { describe, expect, test } from 'vitest';
import { MODES } from '../../fixtures/harness.ts';
import { inEachReal } from '../../fixtures/real-harness.ts';
import { events } from '../../fixtures/real-kernel.ts';

function suite({ run, value, logs, error, mode }) {
  test('an object keeps its identity, chains, and goes back as an argument', async () => {
    const script = `const ticket = tickets.find(1);
      export default [ticket === tickets.find(1), ticket.note('a').note('b').noteCount, tickets.isOwn([ticket]),
        await tickets.query().above(1).limit(2).all()]`;
    expect(await value(script)).toEqual([true, 2, true, [2, 3]]);
  });

  test('its fields follow its methods, cannot be set, and leave the run as data', async () => {
    const script = 'const ticket = tickets.find(1); await ticket.close(); console.log(ticket); export default ticket';
    const result = await run(script);
    expect(result.value).toEqual({ id: 1, status: 'closed', price: '2.50' });
    expect(result.logs[0].text).toBe("Ticket { id: 1, status: 'closed', price: '2.50' }");
    expect((await error("tickets.find(1).status = 'closed'")).message).toMatch(/status/);
  });

  test('an unlisted member is out of reach, and a copy is not the object', async () => {
    expect((await error('tickets.find(1).destroy()')).message).toContain('destroy');
    expect(
      (await run('await tickets.find(1).destroy?.call({ id: 1 }); await Object.create(tickets.find(1)).close()')).ok,
    ).toBe(false);
    expect((await error('new (tickets.find(1).constructor)(2)')).message).toContain('cannot make its own');
    expect((await run('export default tickets.isOwn([{ ...tickets.find(1) }])')).value).not.toBe(true);
    expect(events.filter((event) => event !== 'scope closed')).toEqual([]);
  });

  test('their number is limited', async () => {
    const failure = await error('for (let id = 0; ; id++) tickets.find(id)', { limits: { liveObjects: 20 } });
    expect(failure).toMatchObject({ kind: 'limit', message: expect.stringContaining('liveObjects') });
  });

  test('expose gives the listed paths, fields, static members and constants, and nothing else', async () => {
    const script = `export default [await sdk.customers.list(), tickets.currency, tickets.nextId(1), storeId,
      sdk.apiKey, sdk.admin, sdk.customers._raw, tickets.secret]`;
    expect(await value(script)).toEqual([['Ada'], 'EUR', 2, 7, undefined, undefined, undefined, undefined]);
  });

  test('dir lists members', async () => {
    const script =
      'export default [dir(sdk), dir(sdk.customers), dir(tickets.find(1))].map((names) => [...names].sort())';
    expect(await value(script)).toEqual([
      ['customers'],
      ['create', 'list'],
      ['close', 'id', 'note', 'noteCount', 'price', 'status'],
    ]);
    expect((await logs('help(sdk.customers.list)'))[0]).toContain('sdk.customers.list(');
  });

  test('tags by pattern decide what is approved', async () => {
    const asked = [];
    const approve = ({ service, method, object }) => asked.push([service, method, object?.id]) > 0;
    const script = "await sdk.customers.list(); await sdk.customers.create('Bo'); await tickets.find(3).close()";
    await value(script, { approve, limits: { journalMb: mode.waiting === 'atomics' ? 0 : 1 } });
    expect(asked.filter(([, method]) => method !== 'find')).toEqual([
      ['sdk', 'customers.create', undefined],
      ['Ticket', 'close', 3],
    ]);
  });
}

describe('with a contract', () => {
  inEachReal(MODES, (sandbox) => {
    const { value, error } = sandbox;
    suite(sandbox);

    test('converters work in both directions, at any depth', async () => {
      const script = "export default tickets.total({ lines: [{ price: '0.10' }, { price: '0.20' }] })";
      expect(await value(script)).toEqual(new Map([['total', '0.30']]));
      expect((await error("tickets.total({ lines: [{ price: 'much' }] })")).message).toContain('much is no amount');
      expect((await error('tickets.total({ lines: [{ price: 1 }] })')).message).toMatch(/lines\[0]\.price\) must be/);
      expect(await value("export default await tickets.attach('https://example.com/a', 'Hello')")).toBe(
        'example.com Hello',
      );
    });

    test('a listed field is read-only', async () => {
      expect((await error("tickets.currency = 'USD'")).message).toContain('currency');
    });

    test('a field that was left out is refused, with the reason', async () => {
      expect((await error('tickets.total({ lines: [], signal: {} })')).message).toMatch(/signal/);
    });
  });
});

describe('without a contract', () =>
  inEachReal(
    [
      { thread: 'worker', contract: undefined },
      { thread: 'same', contract: undefined },
    ],
    suite,
  ));
