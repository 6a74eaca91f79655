/** Files that ship with the program. The host reads them, since core/ cannot. */
export interface Assets {
  regularFont: Uint8Array;
  boldFont: Uint8Array;
  /** resvg, as WebAssembly. */
  rasteriser: Uint8Array<ArrayBuffer>;
}

export const assetFiles: Record<keyof Assets, string> = {
  regularFont: 'Inter-Regular.ttf',
  boldFont: 'Inter-SemiBold.ttf',
  rasteriser: 'resvg.wasm',
};
