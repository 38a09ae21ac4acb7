import { StreamLanguage } from '@codemirror/language';
import { verilog } from '@codemirror/legacy-modes/mode/verilog';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useCallback, useEffect, useRef, type ReactNode } from 'react';
import type { Span } from '../../../engine/base/diagnostic';
import type { Line } from '../../../engine/datapath/verilog/text';
import type { Picture } from '../../../workers/picture';
import { sentence } from '../../format';
import { useAnswer } from '../../hooks';
import { useFocus } from '../../state/store';
import { codeExtensions, light } from './editor';
import './adopt-styles';

const LANGUAGE = StreamLanguage.define(verilog);

function Listing({ lines }: { lines: readonly Line[] }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const focus = useFocus();
  useEffect(() => {
    const editor = (view.current = new EditorView({ parent: host.current! }));
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const editor = view.current!;
    const { scrollTop } = editor.scrollDOM;
    const nodeAt = (position: number): number | undefined =>
      lines[editor.state.doc.lineAt(position).number - 1]?.nodes?.[0];
    const extensions = [codeExtensions('Verilog', nodeAt), LANGUAGE, EditorState.readOnly.of(true)];
    editor.setState(EditorState.create({ doc: lines.map(({ text }) => text).join('\n'), extensions }));
    editor.scrollDOM.scrollTo({ top: scrollTop });
  }, [lines]);

  useEffect(() => {
    const { doc } = view.current!.state;
    const spans = lines.flatMap(({ text, nodes }, at) =>
      focus !== undefined && nodes?.includes(focus)
        ? [{ from: doc.line(at + 1).to - text.trimStart().length, to: doc.line(at + 1).to }]
        : [],
    );
    // The controller's line says the most, so it is the one brought into view.
    const isControl = ({ from, to }: Span): number => Number(doc.sliceString(from, to).includes(' runs on '));
    light(
      view.current!,
      spans.sort((a, b) => isControl(b) - isControl(a)),
      !host.current!.matches(':hover, :focus-within'),
    );
  }, [lines, focus]);

  return <div className="code" ref={host} />;
}

export default function VerilogView({ picture: { problem, datapath } }: { picture: Picture }): ReactNode {
  const [answer] = useAnswer(
    useCallback((engine) => engine.verilogLines(problem.graph, datapath), [problem.graph, datapath]),
  );
  if (!answer) return <p className="empty late">Writing the Verilog…</p>;
  return answer.value ? <Listing lines={answer.value} /> : <p className="empty">{sentence(answer.failure.message)}.</p>;
}
