declare module '*?contract' {
  const contract: import('kernelpad').Contract;
  export default contract;
}
