// The calculator's display on the page, and as a file.
import { type Bitmap, pixelAt } from '../../../objects/grob.ts';
import { byId, download, make } from './dom.ts';

const SAVED_SCALE = 4;

function paint(canvas: HTMLCanvasElement, bitmap: Bitmap, scale: number, ink: string, paper?: string): void {
  Object.assign(canvas, { width: bitmap.width * scale, height: bitmap.height * scale });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = paper ?? 'transparent';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = ink;
  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0; x < bitmap.width; x++)
      if (pixelAt(bitmap, x, y)) context.fillRect(x * scale, y * scale, scale, scale);
  }
}

export function showScreen(bitmap: Bitmap, annunciators: number): void {
  paint(byId('lcd'), bitmap, 1, '#17221b');
  for (const [i, sign] of [...byId('annunciators').children].entries())
    sign.classList.toggle('lit', ((annunciators >> i) & 1) === 1);
}

export function saveScreen(bitmap: Bitmap): void {
  const canvas = make('canvas');
  paint(canvas, bitmap, SAVED_SCALE, 'black', 'white');
  canvas.toBlob((png) => png && download('screen.png', png));
}
