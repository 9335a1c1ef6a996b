// Old versions of Node must be able to read this far, so the syntax here and in setup.mjs stays plain.

/** Why this version of Node will not do. The bounds are Vite's. */
export function nodeFault(version) {
  const [major, minor] = version.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return undefined;
  return `Escher needs Node 20.19 or a later 20, or 22.12 or later. This is Node ${version}. Get a newer one from nodejs.org.`;
}

/** Whether any package, direct or not, differs from the lockfile. An optional one may be missing: it is another system's. */
export function isStale(lockfile, installedVersion) {
  return Object.entries(lockfile.packages).some(([folder, { version, optional }]) => {
    if (folder === '') return false;
    const installed = installedVersion(folder);
    return installed === undefined ? !optional : installed !== version;
  });
}
