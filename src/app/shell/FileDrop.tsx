import { useEffect, useState, type ReactNode } from 'react';
import { openFiles } from '../designs/open-files.ts';
import { showError } from '../ui/index.ts';

/** Takes files dropped anywhere on the window, unless something under the pointer took them first. */
export function FileDrop(): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop' && !event.defaultPrevented) openFiles([...event.dataTransfer.files]).catch(showError);
      event.preventDefault();
    }
    const stop = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { signal: stop.signal });
    return () => stop.abort();
  }, []);
  return (
    over && (
      <div className="file-drop">
        <p>Drop to open</p>
      </div>
    )
  );
}
