import { StreamLanguage } from '@codemirror/language';
import { c } from '@codemirror/legacy-modes/mode/clike';
import { useEffect, useMemo, type ReactNode } from 'react';

import type { Picture } from '../../../workers/picture';
import { editKernel } from '../../state/actions';
import { getState, setState, useFocus, useStore } from '../../state/store';
import { codeExtensions, light, operationAt } from './editor';
import { Typist, useEditor } from './typing';

function nodeAt(position: number): number | undefined {
  const { shown, request } = getState();
  if (!shown || typist.isTyping || shown.request.source.text !== request.source.text) return undefined;
  return operationAt(shown.picture.problem.graph, position);
}

const typist = new Typist([codeExtensions('Kernel source', nodeAt), StreamLanguage.define(c)], (text) =>
  editKernel({ text }),
);

const onRevealed = (): void => setState({ reveal: undefined });

export default function SourceView({ picture }: { picture: Picture }): ReactNode {
  const text = useStore((state) => state.request.source.text);
  const failure = useStore((state) => (state.failure?.request.source.text === text ? state.failure : undefined));
  const isShown = useStore((state) => state.shown?.request.source.text === text);
  const reveal = useStore((state) => state.reveal);
  const focus = useFocus();
  const errors = useMemo(() => failure && [failure], [failure]);
  const notices = isShown ? picture.kernel.notices : undefined;
  const [host, view] = useEditor(typist, { text, errors, notices, reveal, onRevealed });

  const span = isShown && focus !== undefined ? picture.problem.graph.nodes[focus]?.span : undefined;
  useEffect(
    () => light(view.current!, span ? [span] : [], !host.current!.matches(':hover, :focus-within')),
    [host, view, span],
  );

  return <div className="code" ref={host} />;
}
