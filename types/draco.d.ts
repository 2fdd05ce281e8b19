// The decoder alone, which the package's entry point would load together with the encoder.
declare module 'draco3d/draco_decoder_nodejs.js' {
  export default function createDecoder(options: { locateFile?: () => string }): Promise<unknown>;
}

declare module 'draco3d/draco_decoder.wasm?url' {
  const address: string;
  export default address;
}
