import { signaturesOf } from '../src/escher/export/verilog/ports/signature.ts';
import { exportLayout } from '../src/escher/export/write.ts';
import { byPort } from '../src/escher/simulate/lanes.ts';
import { simulatorOf } from '../src/escher/simulate/simulator.ts';
import { layoutOf, randomRun } from '../src/escher/simulate/testing.ts';
import { agree, formatValue, real } from '../src/escher/simulate/value.ts';

const TICKS = 12;

function encode({ re, im }, type) {
  if (type !== 'complex') return BigInt(re);
  const [low, high] = new BigUint64Array(Float64Array.of(re, im).buffer);
  return (high << 64n) | low;
}

function decode(bits, type) {
  if (/[xz]/.test(bits)) return real(NaN);
  const value = BigInt(`0b${bits}`);
  if (type !== 'complex') return real(Number(value));
  const [re, im] = new Float64Array(BigUint64Array.of(value, value >> 64n).buffer);
  return { re, im };
}

/**
 * A Verilog test bench that gives a module the inputs of a run of our simulator, and a judge of what it prints, which
 * lists the ticks at which the outputs differ. With `override` it sets the module's parameters.
 */
export function testBench(subject, { override = false, wordWidth = 16, module = undefined } = {}) {
  const { design, call } = subject;
  const layout = layoutOf(subject);
  const ticks = randomRun(simulatorOf(design, layout, wordWidth), TICKS);
  const { ports } = layout.top.node;
  const signature = signaturesOf(design, [call.cell]).get(call.cell);
  const { cell, params, clock, width, hasWords, ports: names } = signature;
  const bitsOf = ({ type }) => ({ bit: 1, word: wordWidth, complex: 128 })[type];
  const used = ports.filter(({ lanes }) => lanes > 0);
  const outputs = used.filter(({ dir }) => dir === 'out');
  const net = (port) => `net${ports.indexOf(port)}`;
  const formal = (port) => {
    const onSide = cell.ports.filter(({ side }) => side === port.side);
    const own = cell.kind === 'basic' ? onSide.find(({ name }) => name === port.name) : undefined;
    return names[cell.ports.indexOf(own ?? onSide[ports.filter(({ side }) => side === port.side).indexOf(port)])];
  };
  const settings = [
    ...params.map((name, i) => `.${name}(${call.args[i]})`),
    ...(hasWords ? [`.${width}(${wordWidth})`] : []),
  ];
  const connections = [...used.map((port) => `.${formal(port)}(${net(port)})`), ...(clock ? [`.${clock}(tick)`] : [])];
  const steps = ticks.flatMap(({ inputs }) => [
    ...byPort(used, 'in', inputs).map(([port, values]) => {
      const packed = values.reduceRight((sum, value) => (sum << BigInt(bitsOf(port))) | encode(value, port.type), 0n);
      return `${net(port)} = ${port.lanes * bitsOf(port)}'h${packed.toString(16)};`;
    }),
    `#1 $display("${outputs.map(() => '%b').join(' ')}"${outputs.map((port) => `, ${net(port)}`).join('')});`,
    'tick = 1; #1 tick = 0;',
  ]);
  const text = `module test_bench; reg tick = 0;
    ${used.map((port) => `${port.dir === 'in' ? 'reg' : 'wire'} [${port.lanes * bitsOf(port) - 1}:0] ${net(port)};`).join('\n')}
    ${module ?? signature.module} ${override ? `#(${settings.join()})` : ''} dut (${connections.join()});
    initial begin ${steps.join('\n')} $finish; end endmodule\n`;
  const judge = (output) =>
    ticks.flatMap((tick, i) => {
      const printed = output.split('\n')[i].split(' ');
      const theirs = outputs.flatMap((port, j) =>
        printed[j]
          .match(new RegExp(`.{${bitsOf(port)}}`, 'g'))
          .reverse()
          .map((bits) => decode(bits, port.type)),
      );
      const lane = tick.outputs.findIndex((value, k) => !agree(value, theirs[k]));
      return lane < 0
        ? []
        : `tick ${i}, lane ${lane}: ${formatValue(theirs[lane])}, not ${formatValue(tick.outputs[lane])}`;
    });
  return { text, judge };
}

/** The Verilog that the Export menu writes. */
export function verilogFile(subject) {
  return [...exportLayout('verilog', subject.design, layoutOf(subject))].join('');
}
