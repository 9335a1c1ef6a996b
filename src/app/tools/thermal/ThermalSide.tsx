import { Cpu, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { digest } from '../../../common/maths/digest.ts';
import { describeArray } from '../../../fpga/architecture.ts';
import { countLogicBlocks } from '../../../fpga/circuit.ts';
import { isCrowded, occupancy, type Chip } from '../../../thermal/chip.ts';
import { degrees } from '../../../thermal/describe.ts';
import { EXAMPLES } from '../../../thermal/examples.ts';
import { Button, Notice } from '../../ui/index.ts';
import { useFpgaResult } from '../fpga/handoff.ts';
import { InputSection, RunBar, TopModelField, Warnings } from '../kit/index.ts';
import { chooseTop, openExample, openFiles, openFpgaResult, takeBackInputs } from './inputs.ts';
import { CHIP_EXTENSIONS, PROFILE_EXTENSIONS } from './panel.ts';
import { ProfileSection } from './ProfileSection.tsx';
import { Results } from './Results.tsx';
import { coolDesign, run } from './run.ts';
import { Settings } from './Settings.tsx';
import { runner, useCooling, useThermal, type Inputs } from './store.ts';
import './thermal.css';

const EXAMPLE_ENTRIES = EXAMPLES.map((example) => ({ label: example.label, open: () => void openExample(example) }));

function describeChip({ start }: Chip, wordWidth?: number): string {
  const words = wordWidth ? `; words of ${counted(wordWidth, 'bit')}` : '';
  const use = Math.round(100 * occupancy(start));
  return `${counted(countLogicBlocks(start.circuit), 'logic block')} on ${describeArray(start.placement.architecture)}, ${use}% used${words}`;
}

function Room({ chip, fromFpga }: Inputs): ReactNode {
  if (chip && isCrowded(chip.start))
    return <Notice tone="warning">This array is nearly full, so the blocks have little room to move.</Notice>;
  if (!chip || !fromFpga || fromFpga.placement === chip.start.placement) return null;
  return (
    <Notice>
      The circuit filled its {describeArray(fromFpga.placement.architecture)} array. Heat needs room, so it was placed
      afresh on a larger one. The budgets count from that placement.
    </Notice>
  );
}

function FpgaResultButton({ fromFpga }: Inputs): ReactNode {
  const result = useFpgaResult((state) => state.result);
  // After a reload the two are copies of one another.
  if (!result || digest(result.placement) === digest(fromFpga?.placement)) return null;
  return (
    <Button icon={Cpu} title={result.name} onClick={() => openFpgaResult(result)}>
      <span className="truncate">Use the FPGA panel's result</span>
    </Button>
  );
}

export function ThermalSide(): ReactNode {
  const { inputs, analysed, opened, method } = useThermal();
  const cooling = useCooling(method);
  const summary = cooling && `Peak ${cooling.before.peak.toFixed(1)} → ${degrees(cooling.after.peak)}`;
  const state = runner.useState();
  const ready = analysed?.inputs === inputs;
  return (
    <>
      <InputSection
        name={inputs.name}
        detail={inputs.chip && describeChip(inputs.chip, inputs.fromFpga?.drawn?.wordWidth)}
        examples={EXAMPLE_ENTRIES}
        extensions={[...CHIP_EXTENSIONS, ...PROFILE_EXTENSIONS, '.json']}
        formats="A .net or BLIF with its .place; a profile as CSV or from HotSpot; a calibration table; die data as JSON."
        onFiles={openFiles}
        onDesign={coolDesign}
      >
        <FpgaResultButton {...inputs} />
        <Room {...inputs} />
        {inputs.origin === 'example' && inputs.source === 'files' && (
          <Notice tone="warning">
            Your profile lies on an example. Open the circuit and the .place that it was taken with.
          </Notice>
        )}
        {inputs.origin === 'files' && !inputs.chip?.dialect && (
          <Notice tone={inputs.source === 'files' ? 'warning' : 'info'}>
            The circuit came without a .place, so it was placed here. A measured profile needs the placement that it was
            taken with.
          </Notice>
        )}
        <Warnings warnings={inputs.chip?.warnings} />
        {opened && <TopModelField {...opened} onChange={(top) => chooseTop(opened.file, opened.place, top)} />}
        {analysed && !ready && !state.running && (
          <Button icon={Undo2} onClick={takeBackInputs}>
            Back to the last good input
          </Button>
        )}
      </InputSection>
      <ProfileSection />
      <Settings />
      <RunBar state={state} summary={summary} disabled={!ready} onRun={() => run()} onStop={() => runner.stop()} />
      {analysed && <Results {...analysed} />}
    </>
  );
}
