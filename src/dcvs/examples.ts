export const PAPER_F = '10010011';
export const PAPER_LARGE_F = '10110000101100111011100110110001';

export interface Example {
  title: string;
  text: string;
}

function comparator(bits: number): string {
  const step = (rest: string, bit: number): string => `a${bit} b${bit}' + (a${bit} + b${bit}')(${rest})`;
  return `greater = ${Array.from({ length: bits - 1 }, (_, i) => i + 1).reduce(step, "a0 b0'")}`;
}

const SEGMENTS = [
  '1111110',
  '0110000',
  '1101101',
  '1111001',
  '0110011',
  '1011011',
  '1011111',
  '1110000',
  '1111111',
  '1111011',
];

function sevenSegments(): string {
  const rows = Array.from(
    { length: 16 },
    (_, digit) => `${digit.toString(2).padStart(4, '0')} ${SEGMENTS[digit] ?? '-------'}`,
  );
  return ['.i 4', '.o 7', '.ilb d3 d2 d1 d0', '.ob a b c d e f g', ...rows, '.e'].join('\n');
}

export const EXAMPLES: Example[] = [
  { title: "The paper's f", text: `f = ${PAPER_F}` },
  { title: "The paper's F", text: `F =${PAPER_LARGE_F.replace(/.{8}/g, ' $&')}` },
  {
    title: 'Full adder',
    text: 'sum = A ^ B ^ Cin\ncarry = AB + Cin(A + B)',
  },
  { title: 'Three pairs', text: 'f = AD + BE + CF' },
  { title: 'Seven-segment decoder', text: sevenSegments() },
  { title: '8-bit comparator', text: comparator(8) },
];
