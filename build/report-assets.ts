import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { assetFiles, type Assets } from '#core/report/assets.ts';

const { resolve } = createRequire(import.meta.url);

export const assetSources: Record<keyof Assets, string> = {
  regularFont: resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf'),
  boldFont: resolve('@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf'),
  rasteriser: resolve('@resvg/resvg-wasm/index_bg.wasm'),
};

/** Puts what reports are drawn with into `folder`, with the typeface's licence. */
export function copyReportAssets(folder: string): void {
  for (const [asset, source] of Object.entries(assetSources)) {
    cpSync(source, join(folder, assetFiles[asset as keyof Assets]));
  }
  cpSync(resolve('@expo-google-fonts/inter/LICENSE_FONT'), join(folder, 'Inter-LICENSE.txt'));
}
