import { readFileSync } from 'node:fs';
import { defineKernel, live } from '../dist/lib/index.js';
import { createSandbox } from '../dist/lib/sandbox.js';
import { api, Counter } from './services.js';

export const readContract = (kernel) =>
  JSON.parse(readFileSync(new URL(`built/${kernel}/contract.json`, import.meta.url), 'utf8'));

export const contract = readContract('kernel');

export const kernelWith = (definition) => defineKernel({ services: { api }, types: [live(Counter)], ...definition });

/** The built package, with its contract and default limits. */
export function start(options, services = { api }) {
  return createSandbox({ kernel: kernelWith({ services }), contract, ...options });
}

export async function resultOf(running) {
  const result = await running;
  if (!result.ok) throw new Error(result.error.stack);
  return result.value;
}
