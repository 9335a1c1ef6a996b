const engines = '^src/(escher|channels|dcvs|fpga|thermal|wafer|common)/';
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('engines-never-call-app-or-cli', { path: engines }, { path: '^src/(app|cli)/' }),
    forbid('engines-use-no-node', { path: engines }, { dependencyTypes: ['core'] }),
    forbid('engines-use-no-ui', { path: engines }, { path: 'node_modules/(react|konva|zustand|radix-ui|idb)' }),
    forbid(
      'engines-are-independent',
      { path: '^src/(escher|channels|dcvs|fpga|wafer|common)/' },
      { path: '^src/', pathNot: '^src/($1|common)/' },
    ),
    forbid(
      'thermal-may-use-fpga',
      { path: '^src/thermal/' },
      { path: '^src/', pathNot: '^src/(thermal|fpga|common)/' },
    ),
    forbid('app-never-calls-cli', { path: '^src/app/' }, { path: '^src/cli/' }),
    forbid('cli-never-calls-app', { path: '^src/cli/' }, { path: '^src/app/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.tsx?$' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'default'] },
  },
};
