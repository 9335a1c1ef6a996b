import type { ReactNode } from 'react';
import { openCell, useDesign } from '../store/document.ts';
import { Button, Section } from '../ui/index.ts';

export function CellList(): ReactNode {
  return (
    <Section title="Cells">
      {useDesign().cells.map(({ id, name }) => (
        <Button key={id} variant="quiet" onClick={() => openCell(id)}>
          {name}
        </Button>
      ))}
    </Section>
  );
}
