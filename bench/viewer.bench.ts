import type { Page } from '@playwright/test';
import { setParameter, unwoundStatus } from '../e2e/support/app.ts';
import { exampleDesign } from '../e2e/support/designs.ts';
import { Editor } from '../e2e/support/drawing.ts';
import { moveView, UNDER_THREE_FRAMES, withApp } from './browser.ts';
import { percentile, type Bench } from './suite.ts';

/** The size of the sorter, how often each cell is edited, and the target. */
const LIVE = [
  { n: 64, count: 18, limit: 50 },
  { n: 1024, count: 12, limit: 150 },
];
/** A round trip too long for the unwinder to remember, so that each edit is worked out anew. */
const NUDGES = ['Right', 'Down', 'Left', 'Left', 'Up', 'Right'];
const CANVAS = '.result .canvas-view > canvas';

/** Zoom factors from the whole layout. The last shows single wires, and the names of cells. */
const VIEWS = { whole: 1, 'x 4': 4, 'x 16': 16, 'close up': 64 };

interface Paint {
  start: number;
  end: number;
  /** False if the last picture was only moved, as happens where painting is too slow. */
  afresh: boolean;
}

type Watched = typeof window & { paints: Paint[] };

const round = (ms: number): number => Math.round(ms * 10) / 10;

/** Records each painting of the layout. One starts by resetting its canvas, and saves its state if it draws anything new. */
function watchPaints(page: Page): Promise<void> {
  return page.locator(CANVAS).evaluate((canvas: HTMLCanvasElement) => {
    const paints: Paint[] = ((window as Watched).paints = []);
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const { reset, save } = context;
    context.reset = () => {
      const paint = { start: performance.now(), end: 0, afresh: false };
      paints.push(paint);
      queueMicrotask(() => (paint.end = performance.now()));
      reset.call(context);
    };
    context.save = () => {
      paints[paints.length - 1].afresh = true;
      save.call(context);
    };
  });
}

async function showSort(page: Page, n: number): Promise<void> {
  await setParameter(page, 'n', n);
  await unwoundStatus(page).getByText(`SORT(${n})`).waitFor();
  // The search for working values has a worker of its own, which would compete for the processor.
  await page.locator('.parameter input[type=range]:enabled').waitFor();
}

async function panAndZoom(bench: Bench, page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Drawing pane' }).click();
  await showSort(page, 1024);
  const rows = [];
  for (const [view, zoom] of Object.entries(VIEWS)) {
    for (const motion of ['pan', 'zoom'] as const) {
      await page.locator('.result').getByRole('button', { name: 'Zoom to fit' }).click();
      const { gaps, began } = await moveView(page.locator(CANVAS), zoom, motion);
      const paints = await page.evaluate(
        (time) => (window as Watched).paints.filter(({ start }) => start >= time),
        began,
      );
      const fresh = paints.filter(({ afresh }) => afresh).map(({ start, end }) => end - start);
      rows.push({
        View: view,
        Motion: motion,
        'Median frame, ms (target 17)': round(percentile(gaps, 0.5)),
        '95th percentile, ms (target under 50)': round(percentile(gaps, 0.95)),
        'Frames painted afresh': `${Math.round((100 * fresh.length) / paints.length)}%`,
        'Median painting, ms': fresh.length > 0 ? round(percentile(fresh, 0.5)) : '',
      });
    }
  }
  bench.table('Pan and zoom over SORT(1024)', rows);
  bench.target('worst median frame, ms', Math.max(...rows.map((row) => row['Median frame, ms (target 17)'])), '<=', 17);
  bench.target(
    'worst 95th percentile, ms',
    Math.max(...rows.map((row) => row['95th percentile, ms (target under 50)'])),
    '<=',
    UNDER_THREE_FRAMES,
  );
  await page.getByRole('button', { name: 'Drawing pane' }).click();
}

/** From a key going down to the end of the first painting of the new layout, which may be a draft, and of the tight one. */
async function timeEdit(page: Page, key: string): Promise<number[]> {
  await page.locator('.result[aria-busy=false]').waitFor();
  // The last draft must have faded.
  await page.waitForFunction(() => document.querySelector('.result span > canvas') === null);
  const watch = await page.locator('.result').evaluateHandle((pane) => {
    const { paints } = window as Watched;
    let pressed = 0;
    addEventListener('keydown', (event) => (pressed = event.timeStamp), { capture: true, once: true });
    const when = (holds: () => boolean): Promise<number> =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!holds()) return;
          observer.disconnect();
          resolve(performance.now());
        });
        observer.observe(pane, { attributeFilter: ['aria-busy'], subtree: true, childList: true });
      });
    async function shownAfter(time: number): Promise<number> {
      for (;;) {
        const paint = paints.find(({ start, afresh }) => afresh && start >= time);
        if (paint) return paint.end - pressed;
        await new Promise(requestAnimationFrame);
      }
    }
    let begun = false;
    const done = (): boolean => (begun ||= pane.ariaBusy === 'true') && pane.ariaBusy !== 'true';
    const answers = [when(() => done() || pane.textContent.includes('a draft')), when(done)];
    return { ms: Promise.all(answers.map((answer) => answer.then(shownAfter))) };
  });
  await page.keyboard.press(key);
  return watch.evaluate(({ ms }) => ms);
}

async function edits(bench: Bench, page: Page): Promise<void> {
  const editor = new Editor(page);
  const rows = [];
  for (const { n, count, limit } of LIVE) {
    await editor.row('SORT').click();
    await showSort(page, n);
    for (const cell of exampleDesign('sort').cells.filter((one) => one.kind === 'composite')) {
      await editor.row(cell.name).click();
      await page.getByRole('application', { name: `Drawing of ${cell.name}(n)` }).waitFor();
      const [{ x, y }] = cell.cases[cell.cases.length - 1].drawing.subcells;
      await editor.click([x + 1, y + 1]);
      const times = { move: [] as number[][], flip: [] as number[][] };
      for (let edit = 0; edit < count; edit++) {
        times.move.push(await timeEdit(page, `Arrow${NUDGES[edit % NUDGES.length]}`));
        times.flip.push(await timeEdit(page, 'Shift+H'));
      }
      for (const [kind, pairs] of Object.entries(times)) {
        const [first, tight] = [0, 1].map((which) => pairs.map((pair) => pair[which]));
        bench.target(`SORT(${n}), a ${kind} in ${cell.name}, median ms`, round(percentile(first, 0.5)), '<=', limit);
        rows.push({
          Call: `SORT(${n})`,
          Edit: `a ${kind} in ${cell.name}`,
          'Median, ms': round(percentile(first, 0.5)),
          'Target, ms': limit,
          '95th percentile, ms': round(percentile(first, 0.95)),
          'Tight layout, median ms': Math.round(percentile(tight, 0.5)),
        });
      }
    }
  }
  bench.table('From an edit to the new picture', rows);
}

export default function viewer(bench: Bench): Promise<void> {
  return withApp(async (page) => {
    await watchPaints(page);
    if (bench.wants('pan')) await panAndZoom(bench, page);
    if (bench.wants('edit')) await edits(bench, page);
  });
}
