import { expect, it } from 'vitest';
import { exampleWith } from './designs.ts';

/** Each cell of the first release's examples, with the first letters of each port's side and type. */
const RELEASED = `
ADD() a:ww b:ew y:sw
AND() a:nb b:nb y:sb
BARREL(n, d) x:nw s:wb y:sw
BENES(n) x:nw c:wb y:sw
BUF() a:nb y:sb
CARRY(n) x:nb y:sb
CHOOSE(n) a:nw b:nw s:wb y:sw
CMP() a:nw b:nw lo:sw hi:sw
DECODER(d) s:nb en:nb y:sb
DEMUX() a:nb s:wb y0:sb y1:sb
DFF() d:wb q:eb
DOT() h:nb p:nb g:nb pl:wb gl:wb H:sb P:sb G:sb
DPART(n) x:nw y:sw
DPASS(n) x:nw even:sw odd:sw
FA() a:nb b:nb cin:wb s:sb cout:eb
FFT(n) x:nc y:sc
FMA() a:nb t:nb b:wb cin:wb s:sb cout:eb
GND() y:eb
HA() a:nb b:nb s:sb cout:eb
HTREE(d) y:sw
KEEP() h:nb p:nb g:nb H:sb P:sb G:sb
MAC(k, n) a:nc b:nc sum:sc diff:sc
MERGE(n) a:nw b:nw y:sw
MULT(m, n) a:nb b:wb p:sb
MUX() c:wb b:wb a:wb d:eb
MUXTREE(d) x:nw s:wb y:sw
NAND() a:nb b:nb y:sb
NOR() a:nb b:nb y:sb
NOT() a:nb y:sb
ONE() y:sw
OP() a:nw b:nw y:sw
OR() a:nb b:nb y:sb
PAD(m) a:nb y:sb
PASS(n) x:nw even:sw odd:sw
PFX(n) x:nw y:sw
PG() a:nb b:nb H:sb P:sb G:sb
RIPPLE(n) a:nb b:nb cin:wb s:sb cout:eb
ROTATE(n, k) x:nw y:sw
ROW(m) x:nb b:wb low:wb y:sb
RPS(n) even:nw odd:nw y:sw
SEL() a:nw b:nw s:wb y:sw
SETUP(n) a:nb b:nb y:sb
SHIFT(n) d:wb q:sb
SKLANSKY(n) a:nb b:nb cin:wb s:sb cout:eb
SORT(n) x:nw y:sw
SUM() h:nb p:nb g:nb cin:wb c:wb s:sb cout:eb
SUMS(n) x:nb cin:wb s:sb cout:eb
SWAP() a:nw b:nw s:wb y:sw z:sw
SWAPS(n) x:nw c:wb y:sw
TAKE(m) x:nb y:sb
TALLY(n) x:nb y:eb
UPART(n) x:nw y:sw
UPASS(n) even:nw odd:nw y:sw
VDD() y:eb
XNOR() a:nb b:nb y:sb
XOR() a:nb b:nb y:sb`;

it('a call that worked without --design still names the same cell', () => {
  for (const line of RELEASED.trim().split('\n')) {
    const [name] = line.split('(');
    const { params, ports } = exampleWith(name).cells.find((cell) => cell.name === name);
    const outline = ports.map(({ name, side, type }) => `${name}:${side[0]}${type[0]}`);
    expect(`${name}(${params.join(', ')}) ${outline.join(' ')}`).toBe(line);
  }
});
