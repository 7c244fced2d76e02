import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Notice } from '../../core/artwork/artwork.ts';
import { Button } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import { Section } from '../controls/layout.tsx';
import type { Session } from '../session/session.ts';
import './layer-list.css';

const PAGE = 20;

/** The layers that cannot bend, or not wholly, each with the reason. */
export function NoticeList({ session }: { session: Session }): VNode {
  const notices = session.notices.value;
  return (
    <>
      <Notices title="Cannot bend" session={session} notices={notices.filter(({ topic }) => !topic)} />
      <Notices title="Gradients" session={session} notices={notices.filter(({ topic }) => topic === 'gradient')} />
    </>
  );
}

function Notices({ title, session, notices }: { title: string; session: Session; notices: Notice[] }): VNode | null {
  const [shown, setShown] = useState(PAGE);
  if (notices.length === 0) return null;
  return (
    <Section title={title}>
      <ul class="layer-list">
        {notices.slice(0, shown).map(({ key, name, message }) => (
          <li key={key + message}>
            <button type="button" onClick={() => session.attempt(() => session.sandbox('selectLayer', key))}>
              <Icon name="warning" />
              <span>
                <strong>{name}</strong> <small>{message}</small>
              </span>
            </button>
          </li>
        ))}
      </ul>
      {notices.length > shown && (
        <Button onClick={() => setShown(shown + 10 * PAGE)}>Show more ({notices.length - shown})</Button>
      )}
    </Section>
  );
}
