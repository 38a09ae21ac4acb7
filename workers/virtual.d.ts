// Modules that the plugins in tools/site make.
declare module 'virtual:method-outlines' {
  export const outlines: readonly import('./outline').Outline[];
  export const prover: string;
}

declare module '*?chunk' {
  const url: string;
  export default url;
}
