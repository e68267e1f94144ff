/** The kernel that this site was built for. */
declare module 'virtual:kernelpad/site' {
  export const kernel: import('../core/index.ts').Kernel;
  export const contract: import('./model/backend/split-contract.ts').Outline;
  /** True on a server, which has no `kernel` or `contract` here. */
  export const isServed: true | undefined;
  /** The foreign origins whose pages may embed the IDE with this kernel. */
  export const allowedOrigins: string[];
}

/** Where a built site has the sandbox's worker. */
declare module 'virtual:kernelpad/worker-url' {
  const url: string;
  export default url;
}
