import { afterAll, expect, it, vi } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { Random } from '../../common/random.ts';
import { centreOf, plus, segmentsOf } from '../../common/geometry/plane.ts';
import { currentDesign, loadDesign, openCell, useDocument } from '../store/document.ts';
import { useToasts } from '../ui/toast.ts';
import commands from './commands.ts';
import { currentOpen } from './open.ts';
import { useEditor } from './state.ts';
import { Desk, example } from './testing/desk.ts';
import { cancelGesture, canUse, isBusy, send, setTool } from './tools/machine.ts';

vi.hoisted(() => {
  vi.stubGlobal('innerWidth', 1440);
  vi.stubGlobal('navigator', { userAgent: '' });
  vi.stubGlobal('getSelection', () => null);
});
vi.stubGlobal('document', { activeElement: null });

// Some commands load their code on demand, which must not outlast the tests.
afterAll(() => vi.dynamicImportSettled());

const TOOLS = ['select', 'select', 'select', 'wire', 'wire', 'bus', 'subcell', 'group', 'pin', 'connector'];
const EDITS = commands.filter(({ id }) => /^(arrange|draw|case)\.|^edit\.(duplicate|delete|select-all)/.test(id));
const rounds = Number(process.env.ESCHER_SEEDS ?? 1);

/** Mostly somewhere that matters: a pin, a subcell, a wire or an edge. */
function somewhere(random) {
  const { sheet } = currentOpen();
  const { width, height, wires } = sheet.drawing;
  const free = { x: random.next() * (width + 4) - 2, y: random.next() * (height + 4) - 2 };
  const onWires = wires.flatMap((wire) => segmentsOf(sheet.path(wire))).map(centreOf);
  const edges = [
    { ...free, x: 0 },
    { ...free, x: width },
    { ...free, y: 0 },
    { ...free, y: height },
  ];
  const point =
    random.pick(random.pick([sheet.posts, sheet.posts, sheet.boxes.map(centreOf), onWires, edges, []])) ?? free;
  const at = plus(point, { x: random.next() / 5, y: random.next() / 5 });
  return { at, reach: 0.5, shift: random.int(8) === 0, alt: random.int(8) === 0 };
}

function gesture(random) {
  const tool = random.pick(TOOLS);
  setTool(canUse(tool) ? tool : 'select', random.pick(currentDesign().cells));
  let pointer = somewhere(random);
  send('move', pointer);
  send('down', pointer);
  for (let moves = random.int(3); moves > 0; moves--) send('move', (pointer = somewhere(random)));
  const cancelled = random.int(6) === 0;
  if (!cancelled) send('up', pointer);
  if (!cancelled && isBusy())
    for (const type of ['move', 'down', 'up']) send(type, (pointer = type === 'move' ? somewhere(random) : pointer));
  cancelGesture();
  return cancelled;
}

function command(random) {
  try {
    random.pick(EDITS.filter((one) => one.enabled())).run();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

it.each(['sort', 'tally', 'fft', 'ripple'])(
  'random gestures on %s are each one sound undo step, or none if cancelled',
  (file) => {
    useEditor.setState({ surface: { focus() {} } });
    let edits = 0;
    for (let seed = 1; seed <= 3 * rounds; seed++) {
      const random = new Random(seed + 100 * file.length);
      const desk = new Desk(example(file));
      for (let visit = 0; visit < 3; visit++) {
        loadDesign(desk.design);
        openCell(random.pick(desk.design.cells).id);
        const designs = [];
        for (let step = 0; step < 15; step++) {
          const before = useDocument.getState();
          const cancelled = random.int(3) > 0 ? gesture(random) : command(random);
          const { design, past, gesture: open } = useDocument.getState();
          const place = `seed ${seed}, visit ${visit}, step ${step}`;
          expect(
            useToasts.getState().filter(({ tone }) => tone === 'danger'),
            place,
          ).toEqual([]);
          expect([open, past.length], place).toEqual([
            undefined,
            before.past.length + Number(design !== before.design),
          ]);
          if (cancelled) expect(design, place).toBe(before.design);
          if (design !== before.design) designs.push(design);
        }
        for (const design of designs) desk.apply(() => design);
        edits += designs.length;
      }
    }
    expect(edits).toBeGreaterThan(30);
  },
);
