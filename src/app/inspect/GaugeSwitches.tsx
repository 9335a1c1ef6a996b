import type { ReactNode } from 'react';
import { Switch } from '../ui/index.ts';
import { GAUGES, useGauges, type Gauge } from './measures.ts';

/** Turns the slow gauges on and off. */
export function GaugeSwitches(): ReactNode {
  const used = useGauges();
  const turn = (gauge: Gauge, on: boolean): void =>
    useGauges.setState(
      GAUGES.filter((each) => (each === gauge ? on : used.includes(each))),
      true,
    );
  return GAUGES.map(
    (gauge) =>
      gauge.offer && (
        <Switch
          key={gauge.offer}
          label={gauge.offer}
          checked={used.includes(gauge)}
          onChange={(on) => turn(gauge, on)}
        />
      ),
  );
}
