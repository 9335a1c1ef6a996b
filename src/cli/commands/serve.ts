import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../common/errors.ts';
import { numberOption, type Command } from '../command.ts';
import { serveFolder } from '../static-server.ts';

// Browser storage belongs to an address, so the default never wanders to another port.
const DEFAULT_PORT = 4747;

const serve: Command = {
  purpose: 'Serve the editor on this machine.',
  operands: '',
  arity: [0, 0],
  options: { port: { value: 'N', help: `port on 127.0.0.1 (default ${DEFAULT_PORT}; 0 picks a free one)` } },
  formats: [],
  example: 'escher serve --port 8080',
  async run({ options }) {
    const site = fileURLToPath(new URL('../site', import.meta.url));
    if (!existsSync(site)) throw new InputError('the editor is not built; run "npm run build" first');
    const port = numberOption(options, 'port', { min: 0, max: 65535, whole: true }) ?? DEFAULT_PORT;
    const server = await serveFolder(site, port);
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    return { summary: { address }, text: `Escher is at ${address} (Ctrl+C stops it)` };
  },
};

export default serve;
