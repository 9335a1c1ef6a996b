import { InputError, quote } from '../../common/errors.ts';
import { boundsOf, type Bounds, type XY } from '../../common/geometry/bounds.ts';
import { stripsOf } from '../model/boxes.ts';

export interface LefPin {
  /** By layer. */
  boxes: Map<string, Bounds[]>;
  /** In nm². */
  gateArea?: number;
}

export interface LefMacro {
  size: XY;
  pins: Map<string, LefPin>;
}

class Words {
  private readonly text: string;
  private readonly pattern = /#.*|"[^"]*"|;|[^\s;]+/g;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  fail(reason: string): never {
    throw new InputError(reason, { line: this.text.slice(0, this.at).split('\n').length });
  }

  nextIfAny(): string | undefined {
    for (let match = this.pattern.exec(this.text); match; match = this.pattern.exec(this.text)) {
      this.at = match.index;
      if (!match[0].startsWith('#')) return match[0];
    }
    return undefined;
  }

  next(): string {
    return this.nextIfAny() ?? this.fail('the file ends in the middle of a macro');
  }

  /** The words up to the next semicolon. */
  rest(): string[] {
    const words: string[] = [];
    for (let word = this.next(); word !== ';'; word = this.next()) words.push(word);
    return words;
  }

  /** The rest of a statement as lengths, at least `count` of them. */
  lengths(count: number): number[] {
    const words = this.rest().filter((word) => !/^([()]|BY)$/i.test(word));
    if (words[0]?.toUpperCase() === 'MASK') words.splice(0, 2);
    const wrong = words.find((word) => !Number.isFinite(Number(word)));
    if (wrong) this.fail(`${quote(wrong)} is not a number`);
    if (words.length < count) this.fail(`${count} numbers are needed here, not ${words.length}`);
    return words.map((word) => Math.round(Number(word) * 1000));
  }

  /** Reads statements until END. `read` says whether it took the one that starts with the keyword. */
  block(read: (keyword: string) => unknown): void {
    for (let word = this.next().toUpperCase(); word !== 'END'; word = this.next().toUpperCase()) {
      if (word !== ';' && !read(word)) this.rest();
    }
  }
}

function readGeometry(words: Words, boxes: LefPin['boxes']): true {
  let layer: Bounds[] = [];
  words.block((keyword) => {
    if (keyword === 'RECT') return layer.push(boundsOf(words.lengths(4)));
    if (keyword === 'POLYGON') return layer.push(...stripsOf(words.lengths(6))) >= 0;
    if (keyword !== 'LAYER') return false;
    const [name] = words.rest();
    return boxes.set(name, (layer = boxes.get(name) ?? []));
  });
  return true;
}

function readPin(words: Words): LefPin {
  const pin: LefPin = { boxes: new Map() };
  words.block((keyword) => {
    if (keyword === 'PORT') return readGeometry(words, pin.boxes);
    if (keyword !== 'ANTENNAGATEAREA') return false;
    pin.gateArea = Number(words.rest()[0]) * 1e6;
    return true;
  });
  words.next();
  return pin;
}

function readMacro(words: Words): LefMacro {
  const macro: LefMacro = { size: [0, 0], pins: new Map() };
  words.block((keyword) => {
    if (keyword === 'PIN') return macro.pins.set(words.next(), readPin(words));
    if (keyword === 'OBS' || keyword === 'DENSITY') return readGeometry(words, new Map());
    return keyword === 'SIZE' && (macro.size = words.lengths(2) as [number, number]);
  });
  return macro;
}

/** The macros of a LEF file, by name. Layers, vias and sites are passed over: the process is known. */
export function readLef(text: string): Map<string, LefMacro> {
  const words = new Words(text);
  const macros = new Map<string, LefMacro>();
  let inProperties = false;
  for (let word = words.nextIfAny(); word !== undefined; word = words.nextIfAny()) {
    const keyword = word.toUpperCase();
    // A property of macros is declared with the same keyword as a macro.
    if (keyword === 'PROPERTYDEFINITIONS') inProperties = !inProperties;
    if (keyword === 'MACRO' && !inProperties) macros.set(words.next(), readMacro(words));
  }
  return macros;
}
