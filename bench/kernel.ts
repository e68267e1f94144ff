// Only its contract is used, so that the benchmarks run with argument checks on.
import { defineKernel, live } from 'kernelpad';
import { api, Counter } from './services.js';

export default defineKernel({ services: { api }, types: [live(Counter)] });
