// A part's words and controls, as React elements.
import { createElement, Fragment, type ReactNode } from 'react';
import { leastBy } from '../../../engine/base/collections';
import type { OptionValue } from '../../../engine/methods/describe';
import { Choice, Slider, Toggle } from '../../controls/fields';
import { Term } from '../glossary/Term';
import type { Values } from './keys';
import type { Control, Figure, Prose } from './lesson';

interface FieldProps {
  readonly control: Control;
  readonly value: OptionValue;
  readonly onChange: (value: OptionValue) => void;
}

function Field({ control, value, onChange }: FieldProps): ReactNode {
  const { label, help, unit = '', tone, values, step, isSwitch, titleOf } = control;
  if (isSwitch) return <Toggle {...{ label, help, onChange }} value={value === true} />;
  if (step === undefined) {
    const choose = (word: string): void => onChange(values.find((each) => String(each) === word)!);
    return (
      <Choice {...{ label, help, titleOf }} value={String(value)} choices={values.map(String)} onChange={choose} />
    );
  }
  return (
    <Slider
      {...{ label, help, unit, tone, step }}
      min={Number(values[0])}
      max={Number(values.at(-1))}
      value={Number(value)}
      showsUse={false}
      onChange={(typed = 0) => onChange(leastBy(values, (each) => Math.abs(Number(each) - typed))!)}
    />
  );
}

interface TextProps {
  readonly prose: readonly Prose[];
  readonly values: Values;
  readonly read: (figure: Figure) => string;
  readonly onChange: (part: Values) => void;
}

export function Text({ prose, values, read, onChange }: TextProps): ReactNode {
  const draw = (piece: Prose): ReactNode => {
    if (typeof piece === 'string') return piece;
    switch (piece.kind) {
      case 'element':
        return createElement(piece.tag, null, ...piece.children.map(draw));
      case 'figure':
        return (
          <b className="live" data-figure={piece.name}>
            {read(piece)}
          </b>
        );
      case 'term':
        return <Term name={piece.term}>{piece.text}</Term>;
      case 'link':
        return createElement(
          'a',
          { href: piece.href, title: piece.href, target: '_blank', rel: 'noopener noreferrer' },
          ...piece.children.map(draw),
        );
      case 'controls':
        return (
          <div className="knobs">
            {piece.controls.map((control) => (
              <Field
                key={control.name}
                control={control}
                value={values[control.name]!}
                onChange={(value) => onChange({ [control.name]: value })}
              />
            ))}
          </div>
        );
    }
  };
  return createElement(Fragment, null, ...prose.map(draw));
}
