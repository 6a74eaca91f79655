import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';
import { assetFiles, type Assets } from '#core/report/assets.ts';

const { resolve } = createRequire(import.meta.url);

export function gatherAssets(): Assets {
  const regularFont = readFileSync(resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf'));
  return {
    regularFont,
    boldFont: readFileSync(resolve('@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf')),
    characters: Buffer.from(String.fromCodePoint(...(create(regularFont) as Font).characterSet)),
    rasteriser: readFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm')),
  };
}

/** Puts what reports are drawn with into `folder`, with the typeface's licence. */
export function copyReportAssets(folder: string): void {
  cpSync(resolve('@expo-google-fonts/inter/LICENSE_FONT'), join(folder, 'Inter-LICENSE.txt'));
  const assets = gatherAssets();
  for (const [asset, name] of Object.entries(assetFiles))
    writeFileSync(join(folder, name), assets[asset as keyof Assets]);
}
