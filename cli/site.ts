/** What building the package's own site needs of the commands. */

export { KERNEL_FOLDER, kernelBundle } from './page/kernel-bundle.ts';
