import { expect, test } from 'vitest';
import { topicAt, topicName } from './topic.ts';

const contract = {
  services: [
    { name: 'orders', members: [{ name: 'find' }, { name: 'list' }] },
    { name: 'sdk', members: [{ name: 'tax.rates.list' }], skipped: [{ name: 'tax.on' }] },
    { name: 'writer', members: [{ name: '' }] },
  ],
};

test.each([
  ['orders.|', 'orders'],
  ['orders.fi|', 'orders'],
  ['orders.fi|nd(1)', 'orders.find'],
  ['ord|ers.find(1)', 'orders.find'],
  ['orders\n  .list|()', 'orders.list'],
  ['orders.list({ store: ")", limit: Math.max(1, |2) })', 'orders.list'],
  ['writer(orders.find(1), |)', 'writer'],
  ['[...orders.list|()]', 'orders.list'],
  ['return [...sdk.tax.rates.list|()]', 'sdk.tax.rates.list'],
  ['s|dk.tax.rates.list()', 'sdk.tax.rates.list'],
  ['sdk.tax?.rates\n  .list({ limit: | })', 'sdk.tax.rates.list'],
  ['sdk.tax.|', 'sdk.tax'],
  ['sdk.tax.rat|', 'sdk.tax'],
  ['sdk.tax.on|', 'sdk.tax.on'],
  ['orders.find.name|', 'orders.find'],
  ['row.sdk.tax|', undefined],
  ['row.orders|', undefined],
  ['myorders.find|', undefined],
  ['// orders.find|', undefined],
  ['orders.find(1);|', undefined],
])('the topic at the bar in %j is %s', (marked, name) => {
  const topic = topicAt(marked.replace('|', ''), marked.indexOf('|'), contract);
  expect(topic && topicName(topic)).toBe(name);
});
