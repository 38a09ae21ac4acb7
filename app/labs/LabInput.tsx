import { StreamLanguage } from '@codemirror/language';
import { c } from '@codemirror/legacy-modes/mode/clike';
import { useMemo, type ReactNode } from 'react';
import { getOrAdd } from '../../engine/base/collections';
import { LABS } from '../../engine/labs/registry';
import { plainExtensions } from '../views/code/editor';
import { Typist, useEditor } from '../views/code/typing';
import { editInput } from './actions';
import { useLab } from './session';

/** Lines of words, with comments after a hash. */
const WORDS = StreamLanguage.define({
  token(stream) {
    if (stream.match(/#.*/)) return 'comment';
    if (stream.match(/-?[\d.]+(?!\S)/)) return 'number';
    const isFirst = stream.sol();
    return stream.match(/\S+/) ? (isFirst ? 'keyword' : null) : (stream.next(), null);
  },
});

const typists = new Map<string, Typist>();

function typistOf(lab: string): Typist {
  const language = LABS.find(({ id }) => id === lab)?.readsKernels ? StreamLanguage.define(c) : WORDS;
  return getOrAdd(
    typists,
    lab,
    () => new Typist([plainExtensions('Lab input'), language], (text) => editInput(lab, text)),
  );
}

const onRevealed = (): void => useLab.setState({ reveal: undefined });

export default function LabInput(): ReactNode {
  const { info, request, shown, failure, reveal, activity } = useLab();
  const { lab, source } = request!;
  const errors = useMemo(() => (failure && activity === 'idle' ? [failure] : []), [failure, activity]);
  const notices = shown?.request.source.text === source.text ? shown.notices : undefined;
  const [host] = useEditor(typistOf(lab), { text: source.text, errors, notices, reveal, onRevealed });
  return (
    <div className="lab-input">
      <p className="note">{info!.input.help}</p>
      <div className="code" ref={host} />
    </div>
  );
}
