import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SimNode } from '../../figma/model/node.ts';
import type { Playground } from '../playground.ts';
import { Icon, IconButton } from './icon.tsx';

/** A group can hold thousands of layers. The list shows this many of them. */
const MOST_ROWS = 200;

export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

export function PageList({ playground }: { playground: Playground }): JSX.Element {
  void playground.revision.value;
  const { file, account } = playground.user;
  return (
    <nav class="pages" aria-label="Pages">
      <h2>Pages</h2>
      {file.root.children.map((page) => (
        <button key={page.id} aria-current={page === account.page} onClick={() => playground.showPage(page)}>
          {page.props.name}
        </button>
      ))}
    </nav>
  );
}

export function LayerList({ playground }: { playground: Playground }): JSX.Element {
  void playground.revision.value;
  const { user } = playground;
  const { selection, page } = user.account;
  const [unfolded, setUnfolded] = useState<SimNode[]>([]);
  const holdsSelection = new Set<SimNode>();
  for (const node of selection) for (let above = node.parent; above; above = above.parent) holdsSelection.add(above);

  function rows(parent: SimNode, depth: number, faded: boolean): JSX.Element[] {
    const indent = { paddingLeft: `${4 + 14 * depth}px` };
    const listed = parent.children
      .slice(-MOST_ROWS)
      .reverse()
      .flatMap((node) => {
        const { name, visible, isMask } = node.props;
        const open = unfolded.includes(node) || holdsSelection.has(node);
        const selected = selection.includes(node);
        const row = (
          <li
            key={node.id}
            class={`${faded || !visible ? 'faded' : ''} ${selected ? 'selected' : ''} ${open ? 'open' : ''}`}
            style={indent}
          >
            {node.children.length > 0 ? (
              <IconButton
                icon="fold"
                label={`${open ? 'Collapse' : 'Expand'} ${name}`}
                onClick={() => setUnfolded(toggled(unfolded, node))}
              />
            ) : (
              <span class="fold" />
            )}
            <button
              class="name"
              aria-pressed={selected}
              onClick={(event) =>
                user.account.select(
                  event.shiftKey || event.metaKey || event.ctrlKey ? toggled(selection, node) : [node],
                )
              }
            >
              <Icon name={isMask ? 'mask' : node.type} />
              <span>{name}</span>
            </button>
            <IconButton
              icon={visible ? 'shown' : 'hidden'}
              label={`${visible ? 'Hide' : 'Show'} ${name}`}
              onClick={() => user.step(() => user.file.write(node, { visible: !visible }))}
            />
          </li>
        );
        return open ? [row, ...rows(node, depth + 1, faded || !visible)] : [row];
      });
    const more = parent.children.length - MOST_ROWS;
    return more > 0
      ? [
          ...listed,
          <li key={`more ${parent.id}`} class="faded" style={indent}>
            and {more} more
          </li>,
        ]
      : listed;
  }

  return (
    <section class="layers">
      <h2>Layers</h2>
      <ul>{rows(page, 0, false)}</ul>
    </section>
  );
}
