import { signal } from '@preact/signals';
import { render, type JSX } from 'preact';
import { openChannel, type Channel } from '../../../core/protocol/channel.ts';
import { IN_WORKER } from '../../../ui/worker/entry.ts';
import type { Finding, WindowApi } from '../protocol.ts';
import type { SelfTestSandbox } from '../self-test/protocol.ts';
import { probeWindow } from './features.ts';
import './report.css';
import { progress, selfTestHandlers } from './self-test/handlers.ts';
import { SelfTestReport } from './self-test/report.tsx';

const findings = signal<readonly Finding[]>([]);
const instruction = signal<{ text: string; answer(done: boolean): void } | null>(null);

const instruct = (text: string): Promise<boolean> => new Promise((answer) => (instruction.value = { text, answer }));

function reportText(all: readonly Finding[]): string {
  const line = ({ fact, unknown, answer, detail }: Finding): string =>
    `${answer.padEnd(8)}${fact}${unknown ? ` [${unknown}]` : ''}${detail ? `: ${detail}` : ''}`;
  const relied = all.filter(({ unknown }) => !unknown);
  const failed = relied.filter(({ answer }) => answer !== 'yes');
  return [
    `${relied.length - failed.length} of the ${relied.length} facts that Cage Warp relies on hold.`,
    ...failed.map(line),
    '\nRELIED ON',
    ...relied.map(line),
    '\nUNKNOWN: the plugin works either way',
    ...all.filter(({ unknown }) => unknown).map(line),
    '\nClose this window. If "The close event fired." shows, the answer to [closeEventFires] is yes.',
  ].join('\n');
}

function Report(): JSX.Element {
  if (progress.value) return <SelfTestReport {...progress.value} />;
  const asked = instruction.value;
  const answer = (done: boolean) => () => {
    instruction.value = null;
    asked?.answer(done);
  };
  return (
    <main>
      {asked && (
        <p>
          <span>{asked.text}</span>
          <button onClick={answer(true)}>Done</button>
          <button onClick={answer(false)}>Skip</button>
        </p>
      )}
      <textarea
        readOnly
        aria-label="Report"
        value={findings.value.length > 0 ? reportText(findings.value) : 'Probing…'}
      />
    </main>
  );
}

const channel: Channel<SelfTestSandbox> = openChannel<WindowApi, SelfTestSandbox>(
  (pluginMessage) => parent.postMessage({ pluginMessage }, '*'),
  {
    ...selfTestHandlers((hash) => channel.call('imageBytes', hash)),
    probeWindow,
    report: (all) => void (findings.value = all),
    instruct,
    async undoesTyping() {
      const field = document.body.appendChild(document.createElement('input'));
      const refuse = (event: KeyboardEvent): void => void (event.key.toLowerCase() === 'z' && event.preventDefault());
      field.focus();
      document.execCommand('insertText', false, 'Typed');
      addEventListener('keydown', refuse);
      const done = await instruct('Once more: click here, then press Ctrl+Z or ⌘Z.');
      removeEventListener('keydown', refuse);
      field.remove();
      return done ? field.value === '' : null;
    },
    async pixel({ svg, x, y }) {
      const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext('2d')!;
      context.drawImage(image, -x, -y);
      return [...context.getImageData(0, 0, 1, 1).data];
    },
    async picture() {
      const context = new OffscreenCanvas(32, 16).getContext('2d')!;
      ['red', 'blue'].forEach((fillStyle, i) => Object.assign(context, { fillStyle }).fillRect(16 * i, 0, 16, 16));
      return new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
    },
  },
);

// The self-test's worker runs this script too.
if (!IN_WORKER) {
  addEventListener(
    'message',
    ({ data }) => data.pluginMessage && 'id' in data.pluginMessage && channel.receive(data.pluginMessage),
  );
  render(<Report />, document.body);
}
