import { X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { categoryColour } from '../../../common/colour.ts';
import { counted } from '../../../common/format.ts';
import type { Circuit } from '../../../fpga/circuit.ts';
import { criticalPath } from '../../../fpga/picture/drawings.ts';
import type { FpgaResult } from '../../../fpga/result.ts';
import { Button, Section } from '../../ui/index.ts';
import { PathSteps } from '../kit/index.ts';
import { toggleNet, useFpga } from './store.ts';

const LISTED_NETS = 6;

/** The highlighted nets, and then the largest of those whose names hold the search text. */
export function Nets({ circuit }: { circuit: Circuit }): ReactNode {
  const selected = useFpga((state) => state.selected);
  const [search, setSearch] = useState('');
  const found = useMemo(() => {
    const { nets } = circuit;
    const wanted = search.trim().toLowerCase();
    const matches = [...nets.keys()].filter((net) => nets[net].name.toLowerCase().includes(wanted));
    const size = (net: number): number => (nets[net].global ? 0 : nets[net].sinks.length);
    const rank = (net: number): number => (nets[net].name.toLowerCase() === wanted ? Infinity : size(net));
    return matches.sort((a, b) => rank(b) - rank(a)).slice(0, LISTED_NETS);
  }, [circuit, search]);
  const clear = selected.length > 0 && (
    <Button variant="quiet" icon={X} onClick={() => useFpga.setState({ selected: [] })}>
      Clear
    </Button>
  );
  return (
    <Section title="Highlight nets" actions={clear}>
      <input
        className="input"
        type="search"
        aria-label="Find a net"
        placeholder="Find a net"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <div className="net-list">
        {[...new Set([...found, ...selected])].map((net) => {
          const { name, sinks, global } = circuit.nets[net];
          const place = selected.indexOf(net);
          return (
            <Button key={net} variant="quiet" aria-pressed={place >= 0} title={name} onClick={() => toggleNet(net)}>
              <span className="net-swatch" style={place < 0 ? undefined : { background: categoryColour(place) }} />
              <span className="truncate grow">{name}</span>
              <span className="hint">{global ? 'clock' : counted(sinks.length, 'sink')}</span>
            </Button>
          );
        })}
      </div>
      {found.length === 0 && <p className="hint">No net has that in its name.</p>}
    </Section>
  );
}

export function CriticalPath({ result }: { result: FpgaResult }): ReactNode {
  const { circuit, delays } = result;
  const { steps } = useMemo(() => criticalPath(circuit, result, delays), [circuit, result, delays]);
  const rows = steps.map(({ block, time }, i) => [`${i + 1}. ${circuit.blocks[block].name}`, time.toFixed(2)]);
  return <PathSteps heads={['Block', 'ns']} rows={rows} />;
}
