// Checks src against the rules of .dependency-cruiser.cjs and folder-rules.mjs.
import { cruise } from 'dependency-cruiser';
import extractOptions from 'dependency-cruiser/config-utl/extract-depcruise-options';
import { crowdedFolders, mutualImports } from './folder-rules.mjs';

const { output } = await cruise(['src'], await extractOptions('./.dependency-cruiser.cjs'));
const ours = (path) => path.startsWith('src/');
const modules = output.modules.filter(({ source }) => ours(source));
const imports = modules.flatMap(({ source, dependencies }) => dependencies.map(({ resolved }) => [source, resolved]));

const faults = [
  ...output.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} imports ${to}`),
  ...mutualImports(imports.filter(([, to]) => ours(to))),
  ...crowdedFolders(modules.map(({ source }) => source)),
];
for (const fault of faults) console.error(fault);
console.log(`${modules.length} files checked, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
