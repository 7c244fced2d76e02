import type { Caller } from '../../core/protocol/channel.ts';
import type { EditorApi } from '../../core/protocol/messages.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { ResultFeed } from '../layers/index.ts';

export type Editor = Caller<EditorApi>;

/** Waits for no answer. Nothing in the document depends on such a call, so its failure is only logged. */
export function tell(call: Promise<unknown>): void {
  call.catch((error: unknown) => console.error(error));
}

/** Has the editor warp the art, and lends out one result for each state. */
export async function withResults<Answer>(
  editor: Editor,
  art: { readonly id: number; nodeFor(key: string): SceneNode | null },
  request: { states: readonly WarpState[]; magnification?: number; mending?: boolean },
  use: (feeds: ResultFeed[]) => Promise<Answer>,
): Promise<Answer> {
  const results = await editor('warp', { artwork: art.id, ...request });
  try {
    return await use(
      results.map(({ result, count }) => ({
        count,
        list: (from, pageSize) => editor('listResult', { result, from, count: pageSize }),
        take: (keys) => editor('takeLayers', { result, keys }),
        nodeFor: art.nodeFor,
      })),
    );
  } finally {
    for (const { result } of results) tell(editor('dropResult', result));
  }
}
