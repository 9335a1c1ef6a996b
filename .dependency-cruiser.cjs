// Every folder of src is an engine unless it is the page or the command, so a new engine is checked from its first file.
const shells = '^src/(app|cli)/';
const engines = { path: '^src/([^/]+)/', pathNot: shells };
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('engines-use-no-node', engines, { dependencyTypes: ['core'] }),
    forbid('engines-use-no-ui', engines, { path: 'node_modules/(react|konva|zustand|radix-ui|idb)' }),
    forbid(
      'engines-use-only-common',
      { ...engines, pathNot: [shells, '^src/thermal/'] },
      { path: '^src/', pathNot: '^src/($1|common)/' },
    ),
    forbid(
      'thermal-may-use-fpga',
      { path: '^src/thermal/' },
      { path: '^src/', pathNot: '^src/(thermal|fpga|common)/' },
    ),
    forbid('app-never-calls-cli', { path: '^src/app/' }, { path: '^src/cli/' }),
    forbid('cli-never-calls-app', { path: '^src/cli/' }, { path: '^src/app/' }),
    forbid('kit-is-for-tool-panels', { pathNot: '^src/app/tools/' }, { path: '^src/app/tools/kit/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.tsx?$' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'default'] },
  },
};
