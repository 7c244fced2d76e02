import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Trace } from '../../core/protocol/trace.ts';
import { version } from '../../package.json';
import { Button } from '../controls/button.tsx';
import { copyText } from '../controls/clipboard.ts';
import type { Session } from '../session/session.ts';
import './copy-details.css';

function detailsOf({ error, steps, layerTypes }: Trace, session: Session): string {
  const view = session.view.peek();
  const types = layerTypes ?? (view?.kind === 'editing' ? view.layerTypes : []);
  return [
    `Cage Warp ${version}`,
    `Step: ${steps.join(' > ') || 'Running a command'}`,
    `Layer type: ${[...new Set(types)].sort().join(', ') || 'none'}`,
    `Error: ${error}`,
  ].join('\n');
}

/** Offered with an unexpected error, for a bug report. */
export function CopyDetails({ trace, session }: { trace: Trace; session: Session }): VNode {
  // They tell of the layers that were open when the error came, whatever has been selected since.
  const details = useMemo(() => detailsOf(trace, session), [trace]);
  const [tried, setTried] = useState<{ trace: Trace; copied: boolean } | null>(null);
  const copied = tried?.trace === trace ? tried.copied : null;
  // Where the browser refuses the clipboard, one click selects these lines.
  if (copied === false) return <pre class="error-details">{details}</pre>;
  return (
    <Button
      tip="The version, step and layer type, and nothing from your file"
      onClick={() => setTried({ trace, copied: copyText(details) })}
    >
      {copied ? 'Copied' : 'Copy details'}
    </Button>
  );
}
