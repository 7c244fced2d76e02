import type { JSX } from 'preact';
import { isText } from '../../figma/model/node.ts';
import type { Playground } from '../playground.ts';
import { SAMPLES } from '../samples/samples.ts';
import { Icon } from './icon.tsx';

/** The text of a selected text layer, the selection's relaunch buttons, and a hint for the sample on show. */
export function Inspector({ playground }: { playground: Playground }): JSX.Element {
  void playground.revision.value;
  const { user, plugin } = playground;
  const { selection, page } = user.account;
  const text = selection.length === 1 && isText(selection[0]) && selection[0];
  const buttons = plugin.built.manifest.relaunchButtons.filter(
    ({ command, multipleSelection }) =>
      (multipleSelection ? selection.length > 0 : selection.length === 1) &&
      selection.every(({ props }) => command in props.relaunchData),
  );
  const hint = Object.values(SAMPLES).find(({ title }) => title === page.props.name)?.hint;
  return (
    <>
      {text && (
        <section class="inspector">
          <h2>Text</h2>
          <textarea
            aria-label="Text"
            rows={2}
            value={text.props.characters}
            onInput={(event) => {
              user.retype(user.handleOf(text), event.currentTarget.value);
              playground.refresh();
            }}
          />
        </section>
      )}
      {buttons.length > 0 && (
        <section class="inspector">
          <h2>Plugin</h2>
          {buttons.map(({ name, command }) => (
            <button key={command} onClick={() => plugin.start(command)}>
              <Icon name="logo" /> {name}
            </button>
          ))}
        </section>
      )}
      {hint && (
        <section class="inspector">
          <h2>Try this</h2>
          <p>{hint}</p>
        </section>
      )}
    </>
  );
}
