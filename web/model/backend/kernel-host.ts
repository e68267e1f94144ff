/** A chunk of its own, so that a frame whose services are in its page does not load it with the sandbox. */
export { hostServices } from '../../../core/kernel.ts';
