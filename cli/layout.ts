// `atoll layout`: the FPGA layout lab, under a name of its own.
import type { Command } from 'commander';
import { badInput } from '../engine/base/diagnostic';
import type { Size } from '../engine/labs/fabric/device';
import type { Lab } from '../engine/labs/lab';
import { grid } from './flags';
import { runLabCommand, withLabFlags, type LabFlags } from './lab';

export const withLayoutFlags = (command: Command, labs: readonly Lab[]): Command =>
  withLabFlags(command, labs)
    .option(
      '--method <id>',
      `default: layout-maple; or ${labs[0]?.methods
        .slice(1)
        .map(({ id }) => id)
        .join(', ')}`,
    )
    .option('--size <colsxrows>', 'slots, with the ring of pads (default: the smallest square at most 80% full)', grid);

export function layoutCommand(input: string, { size, ...flags }: LabFlags & { readonly size?: Size }): Promise<void> {
  // To the lab, 0 means that the size is left open.
  if (size && size.cols * size.rows === 0) badInput('an array cannot be empty; make --size at least 3x3');
  return runLabCommand('layout', input, { ...flags, set: { ...flags.set, ...size } });
}
