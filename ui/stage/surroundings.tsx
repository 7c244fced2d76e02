import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { compose, invert, isInvertible, type Affine } from '../../core/geometry/affine.ts';
import { boxAround, longerSide, padBox } from '../../core/geometry/box.ts';
import type { Neighbour } from '../../core/protocol/surroundings.ts';
import { cameraMap } from '../editing/camera.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

/** How far around the art is fetched, in lengths of its longer side. */
const REACH = 1.5;
/** While the warp is being moved on the canvas, only the place where it comes to rest is worth a look. */
const RESTING_MS = 120;

const matrix = (map: Affine): string => `matrix(${map.join(' ')})`;

/** The layers around the warp, dimmed. They are elements, so that a frame of a drag does not draw them again. */
export function Surroundings({ workspace: { session, editor, editing } }: WorkspaceProps): VNode | null {
  const subject = useComputed(() => editing.value?.subject).value;
  const onPage = editing.value?.onPage;
  // A shape or a path that the warp takes in leaves the page, and undo brings it back.
  const takenIn = `${editing.value?.saved} ${editing.value?.shape?.id} ${editing.value?.state?.rig?.kind}`;
  const [fetched, setFetched] = useState<{ subject: number; neighbours: readonly Neighbour[] } | null>(null);

  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      const art = boxAround(editor.extent.peek());
      if (!art || subject === undefined) return;
      // The editor works as well without a backdrop, so a failure to fetch one is not worth a message.
      session.sandbox('surroundings', { subject, box: padBox(art, REACH * longerSide(art)) }).then(
        (neighbours) => wanted && setFetched({ subject, neighbours }),
        () => undefined,
      );
    }, RESTING_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [subject, takenIn, onPage?.map((entry) => entry.toFixed(2)).join()]);

  const neighbours = fetched && fetched.subject === subject ? fetched.neighbours : null;
  const layers = useMemo(
    () => neighbours?.map((neighbour, i) => <Layer key={i} id={`clip-${i}`} {...neighbour} />),
    [neighbours],
  );
  if (!onPage || !isInvertible(onPage) || !layers?.length) return null;
  return (
    <svg class="surroundings" aria-hidden="true">
      <g transform={matrix(compose(cameraMap(editor.camera.value), invert(onPage)))}>{layers}</g>
    </svg>
  );
}

function Layer({ id, place, clip, look }: Neighbour & { id: string }): VNode {
  const url = useMemo(
    () => ('png' in look ? URL.createObjectURL(new Blob([look.png.slice()], { type: 'image/png' })) : ''),
    [look],
  );
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  const unit = { width: 1, height: 1, transform: matrix(place) };
  return (
    <g clip-path={clip ? `url(#${id})` : undefined}>
      {clip && (
        <clipPath id={id}>
          <rect width="1" height="1" transform={matrix(clip)} />
        </clipPath>
      )}
      {'png' in look ? (
        <image {...unit} href={url} preserveAspectRatio="none" />
      ) : (
        <rect {...unit} fill={`color(srgb ${look.color.r} ${look.color.g} ${look.color.b} / ${look.opacity})`} />
      )}
    </g>
  );
}
