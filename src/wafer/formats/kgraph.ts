import { inFile, InputError, quote } from '../../common/errors.ts';
import type { TextFile } from '../../common/text.ts';
import { MAX_KERNELS } from '../limits.ts';
import {
  checkNetwork,
  checkParameter,
  createKernel,
  DEFAULT_PARAMETERS,
  FORMALS,
  isKernelKind,
  PARAMETER_NAMES,
  type Edge,
  type Kernel,
  type Network,
  type Parameters,
  type SourceLines,
} from '../network.ts';
import { countLines, numberIn, percentEscape, quotableName, splitComments, type Comment } from './source.ts';

const NODE = /^(\w+)\s*\[\s*(\d+)\s*\](\s.*)?$/;
const EDGE = /^(\w+)\s*\[\s*(\d+)\s*\]\s*(?::\s*\w+\s*)?->\s*(\w+)\s*\[\s*(\d+)\s*\]\s*(?::\s*\w+\s*)?(?:,.*)?$/;
const SETTING = /\b(\w+)[ \t]*=[ \t]*(?:'([^']*)'|(\S+))/g;
const HEADER = new RegExp(String.raw`\b(${PARAMETER_NAMES.join('|')})[ \t]*=`);

/** A node of the file; inputs and outputs have no kernel. */
interface Node {
  kind: string;
  kernel?: number;
}

/** The `key=value` pairs of a text; of two with one key, the last counts. */
function settingsIn(text: string): Map<string, string> {
  return new Map([...text.matchAll(SETTING)].map(([, key, quoted, bare]) => [key, quoted ?? bare]));
}

/** The values that the comments set. Of two comments that set one, the first counts. */
function readHeader(comments: Comment[]): { name?: string; line?: number; parameters: Partial<Parameters> } {
  const headers = comments
    .filter(({ text }) => HEADER.test(text))
    .map((comment) => ({ ...comment, settings: settingsIn(comment.text) }));
  const entries = PARAMETER_NAMES.flatMap((name) => {
    const header = headers.find(({ settings }) => settings.has(name));
    if (!header) return [];
    const line = header.line + countLines(header.text.slice(0, header.text.lastIndexOf(name)));
    return [[name, checkParameter(name, numberIn(header.settings.get(name)), { line })]];
  });
  return {
    name: headers.at(0)?.settings.get('test'),
    line: headers.at(0)?.line,
    parameters: Object.fromEntries(entries),
  };
}

/** Gives the parameters that a file leaves out. */
export type Fallback = (missing: (keyof Parameters)[]) => Partial<Parameters>;

function completed(stated: Partial<Parameters>, fallback?: Fallback, line?: number): Parameters {
  const missingIn = (some: Partial<Parameters>): (keyof Parameters)[] =>
    PARAMETER_NAMES.filter((name) => some[name] === undefined);
  const parameters = missingIn(stated).length > 0 ? { ...fallback?.(missingIn(stated)), ...stated } : stated;
  const missing = missingIn(parameters);
  if (missing.length === 0) return parameters as Parameters;
  const options = missing.map((name) => `--${name}`).join(', ');
  throw new InputError(
    `the header does not set ${missing.join(', ')}; set each in a (* comment *) at the top, as in ${missing[0]}=${DEFAULT_PARAMETERS[missing[0]]}, or give ${options}`,
    { line },
  );
}

function readKernel(kind: string, id: number, text: string, line: number): Kernel | undefined {
  if (kind === 'input' || kind === 'output') return undefined;
  if (!isKernelKind(kind)) {
    throw new InputError(`unknown kernel ${quote(kind)}; there are conv, dblock and cblock`, { line });
  }
  const settings = settingsIn(text);
  const formals = FORMALS[kind].map((formal) => numberIn(settings.get(formal) ?? settings.get(formal.toLowerCase())));
  return createKernel(settings.get('name') || `k${id}`, kind, formals, { line });
}

function readGraph(code: string): { kernels: Kernel[]; edges: Edge[]; lines: SourceLines } {
  const nodes = new Map<number, Node>();
  const kernels: Kernel[] = [];
  const links: { ends: string[]; line: number }[] = [];
  const lines: SourceLines = { kernels: [], edges: [] };
  code.split('\n').forEach((raw, index) => {
    const [text, line] = [raw.trim(), index + 1];
    if (text === '') return;
    const link = EDGE.exec(text);
    if (link) return void links.push({ ends: link.slice(1), line });
    const [, kind, id, rest = ''] = NODE.exec(text) ?? [];
    if (!kind || rest.trimStart().startsWith('->')) {
      throw new InputError(`${quote(text)} is neither a node nor an edge`, { line });
    }
    if (nodes.has(Number(id))) throw new InputError(`node ${Number(id)} is defined twice`, { line });
    const kernel = readKernel(kind, Number(id), rest, line);
    nodes.set(Number(id), { kind, kernel: kernel && kernels.push(kernel) - 1 });
    if (kernel) lines.kernels.push(line);
    if (kernels.length > MAX_KERNELS) throw new InputError(`more kernels than the limit of ${MAX_KERNELS}`, { line });
  });

  const edges: Edge[] = [];
  for (const { ends, line } of links) {
    const [from, to] = [0, 2].map((i) => {
      const node = nodes.get(Number(ends[i + 1]));
      if (node?.kind === ends[i]) return node.kernel;
      throw new InputError(`unknown kernel ${quote(`${ends[i]}[${ends[i + 1]}]`)}: no line defines it`, { line });
    });
    if (from === undefined || to === undefined) continue;
    edges.push([from, to]);
    lines.edges.push(line);
  }
  return { kernels, edges, lines };
}

export function readKgraph(file: TextFile, fallback?: Fallback): Network {
  return inFile(file.name, () => {
    const { code, comments } = splitComments(file.text);
    const { name = file.name, line, parameters } = readHeader(comments);
    const { kernels, edges, lines } = readGraph(code);
    return checkNetwork({ name, parameters: completed(parameters, fallback, line), kernels, edges }, lines);
  });
}

export function writeKgraph({ name, parameters, kernels, edges }: Network): string {
  const node = (i: number): string => `${kernels[i].kind}[${i + 1}]`;
  const definitions = kernels.map(({ name, kind, formals }, i) => {
    const settings = FORMALS[kind].map((key, j) => `${kind === 'conv' ? key : key.toLowerCase()}=${formals[j]}`);
    return `${node(i)} ${settings.join(' ')} name='${quotableName(name)}'`;
  });
  const connections = edges.map(([from, to]) => {
    const { H, W, C } = kernels[to].convs[0];
    return `${node(from)}:y -> ${node(to)}:x, shape:[${H}][${W}][${C}]`;
  });
  return [
    '(*',
    `test=${percentEscape(name.replaceAll(' ', '_'), /[\s\p{Cc}*'=]/gu) || 'network'}`,
    ...PARAMETER_NAMES.map((key) => `${key}=${parameters[key]}`),
    '*)',
    '\n(* Node Definitions *)',
    ...definitions,
    '\n(* Connectivity *)',
    ...connections,
    '',
  ].join('\n');
}
