import type { VNode } from 'preact';
import { Button } from '../controls/button.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { Hint } from '../controls/layout.tsx';
import type { Question, Report, Session } from '../session/session.ts';
import { counted } from '../counted.ts';
import { CopyDetails } from './copy-details.tsx';
import './layer-list.css';

const MOST_NAMED = 6;

/** The dialogs that work in the document may end in. */
export function Questions({ session }: { session: Session }): VNode | null {
  const [question, report] = [session.question.value, session.report.value];
  if (question) return <HandEditDialog question={question} />;
  return report && <ReportDialog report={report} session={session} />;
}

function HandEditDialog({ question: { layers, answer } }: { question: Question }): VNode {
  const actions = (
    <>
      <Button onClick={() => answer(false)}>Keep edits</Button>
      <Button kind="danger" onClick={() => answer(true)}>
        Overwrite
      </Button>
    </>
  );
  return (
    <Dialog title="Overwrite hand edits?" onClose={() => answer(false)} actions={actions}>
      <p>{counted(layers.length, 'layer')} of the result changed by hand. Updating the warp replaces those changes.</p>
      <ul class="layer-list">
        {layers.slice(0, MOST_NAMED).map((name, i) => (
          <li key={i}>
            <strong>{name}</strong>
          </li>
        ))}
        {layers.length > MOST_NAMED && <li>and {layers.length - MOST_NAMED} more</li>}
      </ul>
      <Hint>To keep a change for good, make it under Edit contents.</Hint>
    </Dialog>
  );
}

function ReportDialog({ report, session }: { report: Report; session: Session }): VNode {
  const { text, skipped, trace, force } = report;
  const onClose = (): void => void (session.report.value = null);
  function overwrite(): void {
    onClose();
    force?.();
  }
  const actions = (
    <>
      {trace && <CopyDetails trace={trace} session={session} />}
      {force && <Button onClick={overwrite}>Overwrite hand edits</Button>}
      <Button kind="primary" onClick={onClose}>
        OK
      </Button>
    </>
  );
  return (
    <Dialog title={`${skipped.length} skipped`} onClose={onClose} actions={actions} wide={skipped.length > MOST_NAMED}>
      <p>{text} These were left as they were:</p>
      <ul class="layer-list">
        {skipped.map(({ name, reason }, i) => (
          <li key={i}>
            <strong>{name}</strong> <small>{reason}</small>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
