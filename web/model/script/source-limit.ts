import { DEFAULT_LIMITS, MB } from '../../../sandbox/run.ts';

export const MAX_SOURCE_BYTES = DEFAULT_LIMITS.sourceMb * MB;
export const TOO_LARGE = `is larger than ${DEFAULT_LIMITS.sourceMb} MB`;
