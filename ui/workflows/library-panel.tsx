import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { WarpError } from '../../core/errors.ts';
import { formatLibrary, type LibraryEntry } from '../../core/recipe/library.ts';
import type { AnyRecipe } from '../../core/recipe/recipe.ts';
import { stateToRecipe } from '../../core/recipe/state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { Banner } from '../controls/banner.tsx';
import { Button, IconButton } from '../controls/button.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { Hint, Row, Section } from '../controls/layout.tsx';
import type { Session } from '../session/session.ts';
import { counted } from '../counted.ts';
import { downloadJson, readText } from './files.ts';
import { entriesToImport, newEntryId } from './library-entries.ts';
import { freeName, NameDialog } from './name-dialog.tsx';
import { NamedList } from './named-list.tsx';
import { modesByName } from '../../core/holds/choices.ts';
import { Thumbnail } from './thumbnail.tsx';

/** A recipe has no proportions of its own. It is pictured on the open art, or failing that on this box. */
const THUMBNAIL_ART = { x: 0, y: 0, width: 150, height: 100 };

export function LibraryPanel({ session }: { session: Session }): VNode {
  return (
    <>
      <ReuseSection session={session} />
      <LibrarySection session={session} />
    </>
  );
}

function currentRecipe({ state, artwork, artBounds, fault }: Session): AnyRecipe {
  if (fault.value) throw new WarpError(fault.value.message);
  if (!state.value || !artBounds.value) throw new WarpError('There is no visible art to take a warp from.');
  const { modes, shared } = modesByName(artwork.value?.layers ?? [], state.value.layers);
  if (shared.length > 0) {
    throw new WarpError(
      `A recipe holds layers by name, and layers with different modes are called “${shared[0]}”. Rename one with Edit contents.`,
    );
  }
  return stateToRecipe({ ...state.value, layers: modes }, artBounds.value);
}

function ReuseSection({ session }: { session: Session }): VNode | null {
  const { attempt, sandbox, message } = session;
  const view = session.view.value;
  if (view?.kind !== 'editing') return null;

  const copy = (): Promise<void> =>
    attempt(async () => {
      await sandbox('copyRecipe', currentRecipe(session));
      message.value = { text: 'Warp copied. Select other layers and paste it.', error: false };
    });
  const paste = (): Promise<void> =>
    attempt(async () => {
      const recipe = await sandbox('copiedRecipe');
      if (!recipe) throw new WarpError('There is no warp to paste. Open one and choose Copy warp first.');
      await session.applyRecipe(recipe);
    });
  const exportRecipe = (): Promise<void> =>
    attempt(() => downloadJson(view.name, `${JSON.stringify(currentRecipe(session), null, 2)}\n`));

  return (
    <Section title="Reuse">
      <Row>
        <Button icon="copy" onClick={copy}>
          Copy warp
        </Button>
        <Button icon="paste" onClick={paste}>
          Paste warp
        </Button>
      </Row>
      <Button icon="export" tip="A JSON file for the cage-warp command" onClick={exportRecipe}>
        Export recipe
      </Button>
      {view.targets > 1 && <Hint>A pasted or saved warp is fitted to each of the {view.targets} selected layers.</Hint>}
    </Section>
  );
}

function LibrarySection({ session }: { session: Session }): VNode {
  const { attempt, sandbox, message } = session;
  const { entries, unreadable } = session.library.value;
  const canSave = useComputed(() => session.state.value !== null && session.fault.value === null).value;
  const [naming, setNaming] = useState(false);
  const [deleting, setDeleting] = useState<LibraryEntry | null>(null);
  const picker = useRef<HTMLInputElement>(null);
  const names = entries.map(({ name }) => name);

  const save = (name: string): Promise<void> =>
    attempt(() => {
      const id = entries.find((entry) => entry.name === name)?.id ?? newEntryId();
      return sandbox('saveEntries', [{ id, name, recipe: currentRecipe(session) }]);
    });
  const importFile = (file: File): Promise<void> =>
    attempt(async () => {
      const added = entriesToImport({ name: file.name, text: await readText(file) }, entries);
      if (added.length > 0) await sandbox('saveEntries', added);
      const text = added.length > 0 ? `Imported ${counted(added.length, 'warp')}.` : `${file.name} holds nothing new.`;
      message.value = { text, error: false };
    });
  const exportLibrary = (): void => downloadJson('Cage Warp library', formatLibrary(entries));

  const actions = (
    <>
      <IconButton icon="import" label="Import library or recipe" onClick={() => picker.current?.click()} />
      <IconButton icon="export" label="Export library" disabled={entries.length === 0} onClick={exportLibrary} />
      <IconButton icon="plus" label="Save warp to library" disabled={!canSave} onClick={() => setNaming(true)} />
    </>
  );
  const byName = entries.toSorted((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  const items = byName.map((entry) => ({
    key: entry.id,
    name: entry.name,
    thumbnail: <RecipeThumbnail session={session} recipe={entry.recipe} />,
    use: () => void session.applyRecipe(entry.recipe),
    rename: (name: string) => void attempt(() => sandbox('saveEntries', [{ ...entry, name }])),
    remove: () => setDeleting(entry),
  }));
  return (
    <Section title="Library" actions={actions}>
      {items.length > 0 ? (
        <NamedList label="Saved warps" verb="Apply" items={items} />
      ) : (
        <Hint>Warps that you save here stay in this file, for everyone who opens it.</Hint>
      )}
      {unreadable.length > 0 && <Banner tone="warning">{unreadable.join('\n')}</Banner>}
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ currentTarget }) => {
          for (const file of currentTarget.files ?? []) void importFile(file);
          currentTarget.value = '';
        }}
      />
      {naming && (
        <NameDialog
          title="Save to library"
          initial={freeName('Warp', names)}
          taken={names}
          replaces
          onName={save}
          onClose={() => setNaming(false)}
        />
      )}
      {deleting && <DeleteDialog session={session} entry={deleting} onClose={() => setDeleting(null)} />}
    </Section>
  );
}

function DeleteDialog({ session, entry, onClose }: { session: Session; entry: LibraryEntry; onClose(): void }): VNode {
  function confirm(): void {
    onClose();
    void session.attempt(() => session.sandbox('deleteEntry', entry.id));
  }
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button kind="danger" onClick={confirm}>
        Delete
      </Button>
    </>
  );
  return (
    <Dialog title="Delete from library?" onClose={onClose} actions={actions}>
      <p>“{entry.name}” will be gone for everyone in this file. Layers that were warped with it stay as they are.</p>
    </Dialog>
  );
}

function RecipeThumbnail({ session, recipe }: { session: Session; recipe: AnyRecipe }): VNode {
  const view = session.view.value;
  const art = (view?.kind === 'editing' && view.targets <= 1 && session.artBounds.value) || THUMBNAIL_ART;
  const [state, setState] = useState<WarpState | null>(null);
  useEffect(() => {
    let wanted = true;
    // Applying the recipe says what is wrong with it.
    void session
      .sketchRecipe({ recipe, bounds: art })
      .catch(() => null)
      .then((derived) => wanted && setState(derived));
    return () => void (wanted = false);
  }, [recipe, art]);
  return state ? <Thumbnail session={session} {...state} /> : <span class="thumbnail" />;
}
