// What stands in the header while a lab is open.
import { useState, type ReactNode } from 'react';
import { toCsv } from '../../engine/base/csv';
import { fileName } from '../../engine/base/text';
import { labReproductionOf } from '../../engine/explore/export/command';
import type { LabInfo } from '../../engine/labs/describe';
import { ask, pool } from '../../workers/pool';
import { CommandSheetOf } from '../export/CommandSheet';
import { Pictures } from '../export/ExportMenu';
import { sentence } from '../format';
import { Heading, Item, Menu } from '../shell/Menu';
import { download } from '../state/download';
import { pickFiles } from '../state/files';
import { setState, useStore } from '../state/store';
import { chooseInput, methodIn } from './actions';
import { useLab } from './session';
import { benchOf } from './setup';

export function InputMenu(): ReactNode {
  const { info, request } = useLab();
  const drafts = useStore(({ labs }) => benchOf(labs).drafts);
  if (!info || !request) return <span />;
  const trigger = (
    <>
      <span className="quiet">{sentence(info.input.noun)}</span>
      <strong>{request.source.name}</strong>
      <span className="kernel-size" />
    </>
  );
  return (
    <Menu className="button kernel" trigger={trigger}>
      <Item title="Open a file…" onSelect={() => pickFiles()} />
      {drafts.length > 0 && <Heading>Yours</Heading>}
      {drafts.map((draft) => (
        <Item key={draft.name} title={draft.name} onSelect={() => chooseInput(draft)} />
      ))}
      <Heading>Examples</Heading>
      {info.examples.map((example) => (
        <Item
          key={example.id}
          title={example.name}
          note={example.title + (example.isStandIn ? ' (stand-in)' : '')}
          onSelect={() => chooseInput(example)}
        />
      ))}
    </Menu>
  );
}

/** A file must describe the settings on the page, so it waits for a finished run. */
async function save({ id, title, extension }: LabInfo['exports'][number]): Promise<void> {
  const { request, activity, failure } = useLab.getState();
  if (activity !== 'idle' || failure)
    return setState({
      alert: `${title} was not saved, because ${failure?.message ?? 'the run has not finished; let it finish first'}`,
    });
  const answer = await ask(pool.lab, (engine) => engine.exportLab(request!, id));
  if (answer?.failure) setState({ alert: `${title} was not saved: ${answer.failure.message}` });
  else if (answer) download(fileName(request!.source.name, extension), answer.value);
}

export function LabExportMenu(): ReactNode {
  const { info, request, shown } = useLab();
  const [showsCommand, setShowsCommand] = useState(false);
  if (!info || !request) return null;
  const { source, settings } = request;
  const example = info.examples.find(({ text }) => text === source.text);
  const saveFigures = (): void => {
    const rows = info.metrics.map(({ key, title, unit }) => [title, shown!.metrics[key], unit]);
    download(fileName(source.name, '-figures.csv'), toCsv([['Figure', 'Value', 'Unit'], ...rows]));
  };
  return (
    <>
      <Menu className="button" trigger="Export">
        {info.exports.map((kind) => (
          <Item key={kind.id} title={kind.title} note={kind.extension} onSelect={() => void save(kind)} />
        ))}
        {shown && <Item title="Figures" note=".csv" onSelect={saveFigures} />}
        <Item title="Input" onSelect={() => download(source.name, source.text)} />
        <Item title="Command that reproduces it…" onSelect={() => setShowsCommand(true)} />
        <Pictures />
      </Menu>
      {showsCommand && (
        <CommandSheetOf
          make={() => labReproductionOf(methodIn(info, settings), source, settings, example)}
          onClose={() => setShowsCommand(false)}
        />
      )}
    </>
  );
}
