import type { JSX } from 'preact';
import { useCallback, useMemo } from 'preact/hooks';
import { add } from '../../../core/geometry/point.ts';
import type { Playground } from '../playground.ts';
import { followDrag } from './drag.ts';
import { Icon, IconButton } from './icon.tsx';

const WINDOW_MARGIN = 16;
const TOP = 64;

export function PluginWindow({
  playground: { plugin, windowPosition },
}: {
  playground: Playground;
}): JSX.Element | null {
  const shown = plugin.window.value;
  const key = `${plugin.runCount.value} ${shown !== null}`;
  // Resizing must neither reload the window nor move it.
  const opening = useMemo(() => shown && { source: plugin.frameSource(shown), width: shown.width }, [key]);
  const attach = useCallback((frame: HTMLIFrameElement | null) => plugin.attach(frame), [key]);
  if (!shown || !opening) return null;
  const moved = windowPosition.value;
  const left = moved ? `${moved.x}px` : `max(0px, 100vw - ${opening.width + WINDOW_MARGIN}px)`;
  const title = shown.title ?? plugin.built.manifest.name;

  function drag(event: PointerEvent): void {
    if ((event.target as Element).closest('button')) return;
    const { x, y } = (event.currentTarget as Element).getBoundingClientRect();
    let at = { x, y };
    followDrag(event, event.currentTarget as Element, (step) => {
      at = add(at, step);
      windowPosition.value = { x: at.x, y: Math.max(0, at.y) };
    });
  }

  return (
    <section class="plugin-window" aria-label={title} style={{ left, top: `${moved?.y ?? TOP}px` }}>
      <div class="title" onPointerDown={drag}>
        <Icon name="logo" />
        <h2>{title}</h2>
        <IconButton icon="close" label="Close plugin" onClick={() => plugin.close()} />
      </div>
      <iframe
        key={key}
        ref={attach}
        name="plugin"
        title={title}
        sandbox="allow-scripts allow-downloads"
        srcdoc={opening.source}
        width={shown.width}
        height={shown.height}
        onLoad={() => plugin.loaded()}
      />
    </section>
  );
}
