// The command line that makes a design again, and the files that it reads.
import { badInput } from '../../base/diagnostic';
import { fileName } from '../../base/text';
import { languageOf, type Source } from '../../kernel/compile';
import type { LabMethodInfo } from '../../labs/describe';
import type { LabExample, LabSettings, LabSource } from '../../labs/lab';
import { libraryJson } from '../../model/library';
import { isUnitPin, type Pin } from '../../model/pins';
import { DEFAULT_LIBRARY, presetLike } from '../../model/presets';
import { changedFigures } from '../package';
import type { Settings } from '../settings';

export interface Reproduction {
  /** What follows `atoll`, unquoted. */
  readonly words: readonly string[];
  /** For a POSIX shell. */
  readonly line: string;
  readonly files: readonly { readonly name: string; readonly text: string }[];
}

type Value = string | number | undefined;

const octal = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

/** A control code that is pasted acts as a key, and could end the quotes, so the shell is told to make it. */
function shellQuoted(word: string): string {
  if (/^\w[\w.,:=+-]*$|^--[\w-]+$/.test(word)) return word;
  return `'${word.replaceAll("'", `'\\''`).replace(/(?:(?!\n)\p{Cc})+/gu, (codes) => `'"$(printf '${octal(codes)}')"'`)}'`;
}

function pairs(entries: Readonly<Record<string, string | number | boolean | undefined>> = {}): string {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined);
  const [odd] = given.find(([key, value]) => /[,=]|^\s|\s$/.test(key) || String(value).includes(',')) ?? [];
  if (odd !== undefined)
    badInput(`a flag cannot hold the name or value of “${odd}”; write it with no comma, equals sign or outer space`);
  return given.map(([key, value]) => `${key}=${value}`).join();
}

const pinWords = (pin: Pin): Value[] =>
  isUnitPin(pin)
    ? [`unit:${pin.unit}=${pin.site}`]
    : [
        pin.unit && `on:${pin.operation}=${pin.unit}`,
        pin.step === undefined ? undefined : `step:${pin.operation}=${pin.step}`,
      ];

/** `example` is the built-in name of the source's text, if it has one. */
export function reproductionOf(source: Source, settings: Settings, example?: string): Reproduction {
  const { library = DEFAULT_LIBRARY, grid } = settings;
  const kernelFile = { name: fileName(source.name, `.${languageOf(source)}`), text: source.text };
  const libraryFile = { name: fileName(library.name, '.library.json'), text: libraryJson(library) };
  const preset = presetLike(library);
  // The type makes a new setting an error here until it has its flag.
  const flags: Record<keyof Settings | 'top' | 'without', [flag: string, ...values: Value[]]> = {
    top: ['--top', source.top],
    without: ['--without', source.without?.join()],
    variant: ['--variant', settings.variant],
    method: ['--method', settings.method],
    options: ['--set', pairs(settings.options)],
    library: ['--library', preset === DEFAULT_LIBRARY ? undefined : (preset ?? libraryFile).name],
    clockNs: ['--clock', settings.clockNs],
    maxSteps: ['--max-steps', settings.maxSteps],
    units: ['--units', pairs(settings.units)],
    grid: ['--grid', grid && `${grid.cols}x${grid.rows}`],
    capacity: ['--capacity', settings.capacity],
    wireNs: ['--wire', settings.wireNs],
    wireExponent: ['--wire-exponent', settings.wireExponent],
    package: ['--package', settings.package && pairs(changedFigures(settings.package))],
    pins: ['--pin', ...(settings.pins ?? []).flatMap(pinWords)],
    effort: ['--effort', settings.effort],
    seed: ['--seed', settings.seed],
  };
  const words = [
    'synth',
    example ?? kernelFile.name,
    ...Object.values(flags).flatMap(([flag, ...values]) =>
      values.flatMap((value) => (value === undefined || value === '' ? [] : [flag, String(value)])),
    ),
  ];
  return {
    words,
    line: ['atoll', ...words].map(shellQuoted).join(' '),
    files: [...(example ? [] : [kernelFile]), ...(preset ? [] : [libraryFile])],
  };
}

/** An example brings options of its own, so each that it sets is stated. */
export function labReproductionOf(
  method: LabMethodInfo,
  source: LabSource,
  settings: LabSettings,
  example?: LabExample,
): Reproduction {
  const undone = method.options.filter(({ key }) => example?.options?.[key] !== undefined);
  const file = { name: fileName(source.name, /\.\w+$/.exec(source.name)?.[0] ?? '.txt'), text: source.text };
  const flags = {
    '--set': pairs({
      ...Object.fromEntries(undone.map((option) => [option.key, option.default])),
      ...settings.options,
    }),
    '--effort': settings.effort,
    '--seed': settings.seed,
  };
  const given = Object.entries(flags).flatMap(([flag, value = '']) => (value === '' ? [] : [flag, String(value)]));
  const words = ['lab', method.id, example?.id ?? file.name, ...given];
  return { words, line: ['atoll', ...words].map(shellQuoted).join(' '), files: example ? [] : [file] };
}
