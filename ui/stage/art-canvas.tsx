import { effect } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { compose, scaling } from '../../core/geometry/affine.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { cameraMap } from '../editing/camera.ts';

/** The art, drawn at most once a frame, with one canvas pixel to each of the screen's. */
export function ArtCanvas({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const element = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const canvas = element.current!;
    const context = canvas.getContext('2d')!;
    let frame = 0;

    function draw(): void {
      frame = 0;
      // Asking the canvas for its size would force a layout of the cage on every frame.
      const stage = editor.stageSize.peek();
      const [width, height] = [stage.width, stage.height].map((side) => Math.round(side * devicePixelRatio));
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      context.clearRect(0, 0, width, height);
      session.draw(context, compose(scaling(devicePixelRatio), cameraMap(editor.camera.peek())), {
        original: editor.showOriginal.peek() || editor.showsUnwarped.peek(),
      });
    }
    const invalidate = (): void => void (frame ||= requestAnimationFrame(draw));

    const stop = effect(() => {
      for (const input of [session.drawing, editor.camera, editor.stageSize, editor.showOriginal, editor.showsUnwarped])
        void input.value;
      invalidate();
    });
    // Moving the window to a screen of another density changes no size in CSS pixels.
    const listening = new AbortController();
    (function watchDensity(): void {
      invalidate();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchDensity, {
        once: true,
        signal: listening.signal,
      });
    })();

    return () => {
      stop();
      listening.abort();
      cancelAnimationFrame(frame);
    };
  }, []);

  return <canvas ref={element} aria-hidden="true" />;
}
