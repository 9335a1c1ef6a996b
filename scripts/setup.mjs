// Stops a Node that is too old, and installs the locked dependencies unless they are there, so a clone needs one command.
import { spawnSync } from 'child_process';
import { readFileSync } from 'fs';
import { isStale, nodeFault } from './setup-checks.mjs';

const fault = nodeFault(process.versions.node);
if (fault) {
  console.error(fault);
  process.exit(1);
}

function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).version;
  } catch {
    return undefined;
  }
}

if (isStale(JSON.parse(readFileSync('package-lock.json', 'utf8')), installedVersion)) {
  console.log('Installing dependencies...');
  const command = 'npm ci --include=dev --ignore-scripts';
  process.exit(spawnSync(command, { stdio: 'inherit', shell: true }).status === 0 ? 0 : 1);
}
