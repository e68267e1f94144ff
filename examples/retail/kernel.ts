import { CurrentRun, defineKernel, live, scoped } from 'kernelpad';
import { gallery } from './gallery.ts';
import { providers, services } from './providers.ts';
import { Delivery } from './services/delivery.ts';
import { createReader, createWriter, Reader, Writer } from './services/dialogue.ts';

const { products, orders, stock, mail } = services;

export default defineKernel({
  name: 'Retail back office',
  // These two talk to the person, so unlike the rest of the back office they need a run.
  providers: [...providers, scoped(Reader, [CurrentRun], createReader), scoped(Writer, [CurrentRun], createWriter)],
  services: { products, orders, stock, mail, reader: Reader, writer: Writer },
  types: [live(Delivery)],
  libraries: ['date-fns', 'decimal.js'],
  examples: gallery,
});
