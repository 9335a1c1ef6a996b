import font from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import wasm from '@resvg/resvg-wasm/index_bg.wasm?url&inline';

const bytesOf = (dataUrl: string): Uint8Array<ArrayBuffer> =>
  Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');

await initWasm(bytesOf(wasm));

/** Paints an SVG so that its longer side has `size` pixels. Import this only when it is needed: it is large. */
export function pngOf(svg: string, size: number): Uint8Array {
  const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? []).slice(1).map(Number);
  const fitTo = { mode: width >= height ? 'width' : 'height', value: size } as const;
  return new Resvg(svg, { fitTo, font: { fontBuffers: [bytesOf(font)] } }).render().asPng();
}
