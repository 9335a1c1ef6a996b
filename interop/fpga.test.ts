import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { readBlif } from '../src/common/logic/read-blif.ts';
import { writeBlif } from '../src/common/logic/write-blif.ts';
import { textFile } from '../src/common/text.ts';
import { mapToLuts } from '../src/fpga/mapping/map.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-fpga-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (tool: string, ...args: string[]) =>
  execFileSync(tool, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

const VERILOG = `module top(input clk, rst, en, input [4:0] a, b, output reg [9:0] total, output one, over);
  always @(posedge clk) if (rst) total <= 1; else if (en) total <= total + a * b;
  assign one = 1, over = total > {a, b};
endmodule`;

function synthesise(steps: string) {
  writeFileSync(join(folder, 'top.v'), VERILOG);
  run('yosys', '-q', '-p', `read_verilog top.v; synth -flatten -top top; ${steps} top.blif`);
}

describe('the FPGA tool', () => {
  it.each(['write_blif', 'write_blif -icells', 'abc -lut 4; write_blif', 'abc -lut 6; write_blif -impltf'])(
    "routes what Yosys's %s gives",
    (steps) => {
      synthesise(steps);
      const args = ['fpga', 'top.blif', '--effort', '0.05', '--json'];
      const summary = JSON.parse(run(process.execPath, resolve('dist/cli/escher.js'), ...args));
      expect(summary).toMatchObject({ routed: true, pads: 25 });
    },
  );

  it('maps 6-LUTs to 4-LUTs that ABC proves equivalent', () => {
    synthesise('dfflegalize -cell $_DFF_P_ x; abc -lut 6; opt_clean -purge; write_blif');
    const wide = readBlif(textFile('top.blif', readFileSync(join(folder, 'top.blif'), 'utf8')));
    expect(Math.max(...wide.covers.map(({ inputs }) => inputs.length))).toBe(6);
    writeFileSync(join(folder, 'mapped.blif'), writeBlif(mapToLuts(wide)));
    expect(run('berkeley-abc', '-c', 'cec top.blif mapped.blif')).toContain('Networks are equivalent');
  });
});
