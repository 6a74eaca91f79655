import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Picture } from '#core/views/echarts/svg.ts';
import type { Assets } from './assets.ts';

/** A picture of hundreds of panels is drawn less finely, so that it stays within memory. */
const MOST_PIXELS = 40e6;

let started: Promise<void> | undefined;

/** `density` is the pixels to one unit of the picture's width. */
export async function pictureToPng(
  { svg, width, height }: Picture,
  density: number,
  assets: Assets,
): Promise<Uint8Array> {
  await (started ??= initWasm(assets.rasteriser));
  const scale = Math.min(density, Math.sqrt(MOST_PIXELS / (width * height)));
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'width', value: Math.round(width * scale) },
    font: { fontBuffers: [assets.regularFont, assets.boldFont], defaultFontFamily: 'Inter' },
  });
  try {
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    renderer.free();
  }
}
