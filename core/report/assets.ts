/** Files that ship with the program. The host reads them, since core/ cannot. */
export interface Assets {
  regularFont: Uint8Array;
  boldFont: Uint8Array;
  /** Every character that the typeface has, as UTF-8. */
  characters: Uint8Array;
  /** resvg, as WebAssembly. */
  rasteriser: Uint8Array<ArrayBuffer>;
}

export const assetFiles: Record<keyof Assets, string> = {
  regularFont: 'Inter-Regular.ttf',
  boldFont: 'Inter-SemiBold.ttf',
  characters: 'Inter-characters.txt',
  rasteriser: 'resvg.wasm',
};
