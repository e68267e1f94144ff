import { Decimal } from 'decimal.js';
import { convert, defineKernel, expose, live } from 'kernelpad';
import { crm, github, stripe } from './clients.ts';
import { openProducts, Products } from './products.ts';

const reads = ['**.list', '**.retrieve'] as const;

export default defineKernel({
  services: {
    stripe: expose(stripe, { members: ['customers.*', 'invoices.list'], readonly: reads }),
    github: expose(github.rest, { members: ['issues.*'], readonly: ['issues.get', 'issues.listForRepo'] }),
    crm: expose(crm, { members: ['**.query', '**.mutate'], readonly: ['**.query'] }),
    products: await openProducts(),
  },
  types: [
    live(Products, { members: ['find', 'setPrice'], readonly: ['find'] }),
    convert(Decimal, { toScript: (price) => price.toFixed(2), fromScript: (text: string) => new Decimal(text) }),
  ],
});
