/** What building the package's own site needs of the commands. */

export { SITE_QUERY } from './page/contract-module.ts';
export { KERNEL_FOLDER, kernelBundle } from './page/kernel-bundle.ts';
export { writeServiceWorker } from './page/offline.ts';
