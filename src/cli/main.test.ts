import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';

// These run the built command, as `npm test` leaves it.
const CLI = resolve('dist/cli/escher.js');
const SORT = readFileSync('public/examples/sort.escher.json', 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'escher-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

const put = (name, content) => writeFileSync(join(folder, name), content);
const get = (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding);

function escher(line) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd: folder });
  return { status, out: String(stdout), err: String(stderr) };
}

describe('help', () => {
  const FORMS = {
    serve: ['--port N'],
    unwind: ['--design FILE', '--no-compact', '.json', '.svg', '.v', '.blif', '.gds'],
    simulate: ['--design FILE', '--inputs FILE', '.csv', '.vcd'],
    channels: ['FILE...', '-k', '.json', '.svg', '.dot'],
    dcvs: ['--method', 'rotations', 'sift', 'exact', '.cir', '.blif', '.svg', '.dot'],
    fpga: ['--method', 'gambit', '--width W', '.net', '.place', '.route', '.svg'],
    thermal: ['--place', '--profile', '--die', 'teshop', '--wire-budget', '--delay-budget', '.place', '.csv', '.svg'],
    wafer: ['poker', 'anneal', 'slicing', '--seconds S', '.paint', '.svg'],
    silicon: ['--word-width', '--cells FILE', '--tiny-tapeout DIR', '.gds .lef .def .v .spice .lib .spef .svg .png'],
  };

  it('lists the commands, and gives the version', () => {
    const { status, out } = escher('--help');
    expect([status, out.match(/^ {2}\w+/gm).map((name) => name.trim())]).toEqual([0, Object.keys(FORMS).sort()]);
    expect(escher('--version').out).toBe(`${JSON.parse(readFileSync('package.json')).version}\n`);
  });

  it.each(Object.entries(FORMS))('for %s has its options, its formats and an example', (name, forms) => {
    const { status, out } = escher(`${name} --help`);
    expect(status).toBe(0);
    for (const form of [...forms, '--json', `Example: escher ${name}`]) expect(out).toContain(form);
  });
});

describe('escher unwind', () => {
  it('writes each -o in the format of its extension, whatever its case', () => {
    const { status, out, err } = escher('unwind SORT(4) -o a.json -o a.SVG -o a.v -o a.blif -o a.gds --word-width 3');
    expect({ status, err }).toEqual({ status: 0, err: '' });
    expect(out).toMatch(/^SORT\(4\): 6 cells/);
    expect(JSON.parse(get('a.json'))).toMatchObject({ format: 'escher-layout', version: 1, top: 'SORT(4)' });
    expect(get('a.SVG').match(/>CMP</g)).toHaveLength(6);
    expect(get('a.v')).toContain('parameter integer W = 3');
    expect(/^\.inputs (.*)/m.exec(get('a.blif'))[1].split(' ')).toHaveLength(12);
    expect(get('a.gds', 'hex')).toMatch(/^000600020258.*00040400$/);
  });

  it('paints a drawing as a PNG of the size asked for', () => {
    expect(escher('unwind SORT(4) --drawing -o d.png -o d.svg --png-size 300').status).toBe(0);
    expect(get('d.svg')).toContain('MERGE(n/2)');
    expect(get('d.png', null).readUInt32BE(16)).toBe(300);
  });

  it('prints one object with --json', () => {
    const [compact, loose] = ['', ' --no-compact'].map((flag) =>
      JSON.parse(escher(`unwind SORT(16) --json${flag}`).out),
    );
    expect(compact).toMatchObject({ top: 'SORT(16)', cells: 80, cellsByType: { CMP: 80 }, compact: true });
    expect(compact.area).toBe(compact.width * compact.height);
    expect(loose.area).toBeGreaterThan(compact.area);
  });

  it('takes the top cell of a design saved by Windows', () => {
    put('wide.JSON', Buffer.from(`\uFEFF${SORT.replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect(escher('unwind --design wide.JSON')).toEqual(escher('unwind SORT(16)'));
  });

  it("runs a design's tests, and fails with a counterexample", () => {
    expect(escher('unwind RIPPLE(2) --test')).toMatchObject({ status: 0, out: expect.stringContaining('passed FA') });
    put('wrong.json', SORT.replace('min(a, b)', 'a'));
    const { status, out, err } = escher('unwind SORT(2) --design wrong.json --test');
    expect(status).toBe(1);
    expect(out).toContain('does not hold for SORT(2)\n  x = 1, 0\n  y = 1, 1');
    expect(err).toMatch(/^escher: \d of \d tests did not pass\n$/);
  });
});

describe('bad input exits with 1 and one plain message', () => {
  put('comma.json', '{\n"format": "escher-design",\n}');
  put('side.json', SORT.replace('"north"', '"up"'));
  put('sort.json', SORT);
  put('bell.json', SORT.replace('"name": "PASS"', '"name": "\\u001b[2J"'));
  put('huge.json', '');
  truncateSync(join(folder, 'huge.json'), 2 ** 30);
  const line = SORT.split('\n').findIndex((text) => text.includes('"north"')) + 1;

  it.each([
    ['unwind --design comma.json', 'comma.json, line 3: this is not valid JSON'],
    ['unwind --design side.json', `side.json, line ${line}: cells[0].ports[0].side`],
    ['unwind --design none.json', 'none.json: cannot read: no such file'],
    ['unwind --design huge.json', 'huge.json: the file is larger than the limit'],
    ['unwind SORT(6) --design sort.json', 'sort.json: SORT(6) > '],
    ['unwind X --design bell.json', 'the design has SORT, MERGE,  [2J'],
    ['unwind NOPE(3)', 'no example has a cell named "NOPE"'],
    ['unwind FFT(4) -o never.blif', 'the cell "MAC" carries complex values'],
    ['unwind SORT(4) -o never.v -o nowhere/a.svg', 'nowhere/a.svg: cannot write'],
  ])('%s', (command, message) => {
    const { status, out, err } = escher(command);
    expect({ status, out, err }).toEqual({ status: 1, out: '', err: expect.stringMatching(/^escher: .*\n$/) });
    expect(err).toContain(message);
    expect(readdirSync(folder).filter((name) => name.startsWith('never'))).toEqual([]);
  });
});

describe('bad usage exits with 2', () => {
  it.each([
    ['frobnicate', 'unknown command "frobnicate"'],
    ['unwind', 'unwind needs a call'],
    ['unwind SORT(4) more', 'unexpected "more"'],
    ['unwind SORT(4) --fast', "'--fast'"],
    ['unwind SORT(4) -o', 'missing'],
    ['unwind SORT(4) -o a.pdf', 'not "a.pdf"'],
    ['unwind SORT(4) --seed x', '--seed takes a whole number'],
    ['wafer', 'wafer needs FILE'],
    ['--port 70000', '--port takes a whole number from 0 to 65535'],
  ])('%s', (command, message) => {
    expect(escher(command)).toEqual({ status: 2, out: '', err: expect.stringContaining(message) });
  });

  it('and -o never overwrites the design', () => {
    put('mine.json', SORT);
    expect(escher('unwind --design mine.json -o ./mine.json').status).toBe(2);
    expect(get('mine.json')).toBe(SORT);
  });
});

it('with no command, it serves the built editor and nothing else of the package', async () => {
  const server = spawn(process.execPath, [CLI, '--port', '0', '--json']);
  try {
    const { address } = JSON.parse(await once(server.stdout, 'data'));
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(address)).text()).toContain('<title>Escher');
    expect((await fetch(`${address}..%2fcli%2fescher.js`)).status).toBe(404);
  } finally {
    server.kill();
  }
});

describe('simulate', () => {
  it('writes the table and the waveforms', () => {
    put('in.csv', '\uFEFFb;a;cin\r\n100;200;0\r\n');
    expect(escher('simulate RIPPLE(8) --inputs in.csv -o out.csv -o out.vcd').status).toBe(0);
    expect(get('out.csv')).toBe('b,a,cin,s,cout\n100,200,0,44,1\n');
    expect(get('out.vcd')).toContain('b00101100 ');
  });

  it('refuses a value that does not fit, and to overwrite its inputs', () => {
    put('wide.csv', 'a,b,cin\n1,1,1\n256,1,1\n');
    const { status, err } = escher('simulate RIPPLE(8) --inputs wide.csv');
    expect([status, err]).toEqual([1, expect.stringMatching(/wide.csv, line 3: .*"256" does not fit 8 bits/)]);
    expect(escher('simulate RIPPLE(9) --inputs wide.csv -o wide.csv').status).toBe(2);
  });
});
