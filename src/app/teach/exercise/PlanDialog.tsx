import '../teach.css';
import { useMemo, useState, type ReactNode } from 'react';
import { InputError } from '../../../common/errors.ts';
import { formatNumber } from '../../../common/format.ts';
import { makeExercise } from '../../../escher/exercise/make.ts';
import { callLabel } from '../../../escher/model/call.ts';
import { LIMITED, type Call, type Cell, type Design, type ExercisePlan } from '../../../escher/model/design.ts';
import { openDesign } from '../../designs/session.ts';
import { designToKeep, edit } from '../../store/document.ts';
import { Button, closeDialog, Dialog, Field, Notice, Select, showError, Switch, toast } from '../../ui/index.ts';
import { Marks, tallyOf } from './Marks.tsx';
import { useReached, useTrial } from './use-trial.ts';

const ROLES = { given: 'Given', blank: 'To draw', cases: 'Some cases to draw', withheld: 'Left out' };
type Role = keyof typeof ROLES;

const LIMIT_LABELS = { cells: 'Most basic cells', depth: 'Greatest depth', area: 'Greatest area' };

interface Editing {
  plan: ExercisePlan;
  change(part: Partial<ExercisePlan>): void;
}

function CellRole({ cell, plan, change }: Editing & { cell: Cell }): ReactNode {
  const cases = cell.kind === 'composite' ? cell.cases : [];
  const blank = plan.blanks.find((one) => one.cell === cell.id);
  const role = plan.withheld.includes(cell.id) ? 'withheld' : !blank ? 'given' : blank.cases ? 'cases' : 'blank';
  const possible = { given: true, blank: cases.length > 0, cases: cases.length > 1, withheld: true };
  function set(next: Role, ids = cases.slice(-1).map(({ id }) => id)): void {
    const own = next === 'blank' ? [{ cell: cell.id }] : next === 'cases' ? [{ cell: cell.id, cases: ids }] : [];
    change({
      blanks: [...plan.blanks.filter((one) => one !== blank), ...own],
      withheld: [...plan.withheld.filter((id) => id !== cell.id), ...(next === 'withheld' ? [cell.id] : [])],
    });
  }
  const options = (Object.keys(ROLES) as Role[]).filter((one) => possible[one]);
  const chosen = blank?.cases;
  return (
    <li>
      <Field inline label={callLabel(cell.name, cell.params)}>
        <Select value={role} options={options.map((value) => ({ value, label: ROLES[value] }))} onChange={set} />
      </Field>
      {chosen && (
        <div className="row wrap" role="group" aria-label={`Cases of ${cell.name} to draw`}>
          {cases.map(({ id, guard }) => (
            <Switch
              key={id}
              label={guard || 'otherwise'}
              checked={chosen.includes(id)}
              onChange={(on) => set('cases', on ? [...chosen, id] : chosen.filter((other) => other !== id))}
            />
          ))}
        </div>
      )}
    </li>
  );
}

function LimitFields({ design, call, plan: { limits }, change }: Editing & { design: Design; call: Call }): ReactNode {
  const reached = useReached(design, call);
  const cell = design.cells.find(({ id }) => id === call.cell);
  if (!cell) return null;
  return (
    <fieldset className="plan-part">
      <legend>Limits on {callLabel(cell.name, call.args)}, if any</legend>
      <div className="row wrap">
        {LIMITED.map((name, i) => (
          <Field
            key={name}
            label={LIMIT_LABELS[name]}
            hint={`Yours: ${reached[i] === undefined ? '…' : formatNumber(reached[i])}`}
          >
            <input
              className="input"
              inputMode="numeric"
              placeholder="no limit"
              value={limits?.[name] ?? ''}
              onChange={({ target: { value } }) => {
                if (/^\d{0,12}$/.test(value))
                  change({ limits: { ...limits, call, [name]: value ? +value : undefined } });
              }}
            />
          </Field>
        ))}
      </div>
    </fieldset>
  );
}

function tried(design: Design, plan: ExercisePlan): { made?: Design; fault?: string } {
  try {
    return { made: makeExercise(design, plan) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}

function firstPlan({ top, exercisePlan }: Design): ExercisePlan {
  return exercisePlan ?? { task: '', hints: [], blanks: top ? [{ cell: top.cell }] : [], withheld: [] };
}

/** Turns the open design into an exercise. The choices stay with the teacher's design, and the exercise is a new one. */
export function PlanDialog(): ReactNode {
  const [design] = useState(designToKeep);
  const [first] = useState(() => firstPlan(design));
  const [plan, setPlan] = useState(first);
  const change: Editing['change'] = (part) => setPlan({ ...plan, ...part });
  const { blanks, withheld, limits } = plan;
  const { made, fault } = useMemo(
    () => tried(design, { task: '', hints: [], blanks, withheld, limits }),
    [design, blanks, withheld, limits],
  );
  const { marking, warning } = useTrial(design, made);
  const call = (LIMITED.some((name) => limits?.[name] !== undefined) && limits?.call) || design.top;
  const tidy = { ...plan, task: plan.task.trim(), hints: plan.hints.map((hint) => hint.trim()).filter(Boolean) };

  function close(): void {
    if (plan !== first) edit('Plan an exercise', (old) => ({ ...old, exercisePlan: tidy }));
    closeDialog();
  }
  async function make(): Promise<void> {
    close();
    await openDesign(makeExercise(design, tidy));
    toast('This is what students get: share it or save it. Your own design is under File, My designs.');
  }
  const footer = (
    <div className="row wrap plan-foot">
      {(fault ?? warning) && <Notice tone="warning">{fault ?? warning}</Notice>}
      <Button variant="primary" disabled={!made || !tidy.task} onClick={() => void make().catch(showError)}>
        Make the exercise
      </Button>
    </div>
  );
  return (
    <Dialog title="Make an exercise" size="medium" footer={footer} onClose={close}>
      <Field label="Task" hint="What the student is to draw. An exercise needs one.">
        <textarea className="input" rows={3} value={plan.task} onChange={(e) => change({ task: e.target.value })} />
      </Field>
      <Field label="Hints" hint="One a line. The student asks for them one by one.">
        <textarea
          className="input"
          rows={3}
          value={plan.hints.join('\n')}
          onChange={(event) => change({ hints: event.target.value.split('\n') })}
        />
      </Field>
      <fieldset className="plan-part">
        <legend>Cells</legend>
        <ul className="cell-roles">
          {design.cells.map((cell) => (
            <CellRole key={cell.id} {...{ cell, plan, change }} />
          ))}
        </ul>
      </fieldset>
      {call && <LimitFields {...{ design, call, plan, change }} />}
      {made && (
        <fieldset className="plan-part">
          <legend>The marking, tried on your own design: {tallyOf(marking)}</legend>
          <Marks marking={marking} />
        </fieldset>
      )}
    </Dialog>
  );
}
