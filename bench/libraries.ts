// Only its contract is used.
import { defineKernel } from 'kernelpad';

export default defineKernel({ services: {}, libraries: ['lodash-es', 'zod'] });
