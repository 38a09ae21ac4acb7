import { Command, CommanderError } from 'commander';
import { Refusal } from '../engine/base/diagnostic';
import { allLabs, loadLab } from '../engine/labs/registry';
import { withoutControls } from '../engine/model/json';
import { version } from '../package.json';
import { checkCommand, methodsCommand, synthCommand, thermalCommand } from './commands';
import { FileRefusal, formatDiagnostic, printable } from './files';
import { whole, withDesignFlags } from './flags';
import { labCommand, withLabFlags } from './lab';
import { layoutCommand, withLayoutFlags } from './layout';
import { markCommand, wantsMarks, type MarkFlags } from './mark';
import { withOutputFlags } from './outputs';
import { packCommand, withPackFlags } from './pack';
import { reproduceCommand } from './reproduce';
import { serveCommand } from './serve';
import { mergeCommand, sweepCommand } from './sweep';
import { withResultFlags, withSweepFlags, type SweepFlags } from './sweep-flags';

/** Runs one command line, and gives its exit status: 0 done, 1 infeasible or a failed check, 2 bad input or usage. */
export async function main(args: readonly string[], { onlyParses = false } = {}): Promise<number> {
  let status = 0;
  const program = new Command('atoll')
    .description('Floorplan-aware high-level synthesis.')
    .version(version)
    .exitOverride();
  const command = (usage: string, description: string): Command =>
    program.command(usage).description(description).option('--json', 'print one JSON value');

  command('serve', 'serve the explorer on the loopback address (the default)')
    .option('--port <n>', 'default: 4173, or any free one', whole)
    .action(serveCommand);
  command('methods', 'list the methods and their options').action(methodsCommand);
  withOutputFlags(
    withDesignFlags(command('synth <input>', 'make one design from a .c file, a .dot file or an example’s name')),
  )
    .option('--trace', 'print the method’s decisions to standard error')
    .action(synthCommand);
  withSweepFlags(command('sweep <input>', 'make a design for each combination of values, and find the front')).action(
    async (input: string, flags: SweepFlags) => void (status = await sweepCommand(input, flags)),
  );
  withResultFlags(command('merge <shards...>', 'join the results of a sweep’s shards')).action(mergeCommand);
  command('check <file>', 'verify and score a design file, or mark a folder of answers to an exercise')
    .option('--exercise <file>', 'the teacher’s exercise file, to mark answers against')
    .option('--csv <file>', 'where to write the marks; default: standard output')
    .action(async (file: string, flags: MarkFlags) => {
      if (wantsMarks(file, flags)) markCommand(file, flags);
      else status = await checkCommand(file, flags);
    });
  command('thermal <flp> <ptrace>', 'steady temperatures from HotSpot’s input files').action(thermalCommand);
  withPackFlags(command('pack <blocks>', 'pack the rectangles of a GSRC .blocks file')).action(packCommand);
  // A lab's flags come from its code, which no other command needs.
  const labs = args.slice(0, 2).includes('lab') ? (await allLabs()).map(({ lab }) => lab) : [];
  withLabFlags(
    command('lab <method> [input]', 'run a lab’s method on a file, a design file or an example'),
    labs,
  ).action(labCommand);
  const layout = args.slice(0, 2).includes('layout') ? [await loadLab('layout')] : [];
  withLayoutFlags(command('layout <blif>', 'map, place and route a circuit on an FPGA'), layout).action(layoutCommand);
  command('reproduce [id]', 'recompute the papers’ tables, or one method’s')
    .option('--inputs <folder>', 'where to find the public benchmarks that Atoll does not carry')
    .action(reproduceCommand);

  // For the manual's check of commands that are too slow to run.
  if (onlyParses)
    program.hook('preAction', () => {
      throw new CommanderError(0, 'atoll.parsed', '');
    });

  const startsWithCommand = args[0] !== undefined && !/^--(port|json)/.test(args[0]);
  try {
    await program.parseAsync(startsWithCommand ? args : ['serve', ...args], { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof Refusal)) {
      console.error(
        printable(`atoll: internal error: ${(error as Error).message}; please report it with the input that caused it`),
      );
      return 1;
    }
    console.error(
      error instanceof FileRefusal
        ? formatDiagnostic(error.file, error.diagnostic)
        : printable(`atoll: ${error.message}`),
    );
    if (args.includes('--json'))
      console.log(
        withoutControls(
          JSON.stringify({ error: { reason: error.reason, message: error.message, fix: error.diagnostic.fix } }),
        ),
      );
    return error.reason === 'input' ? 2 : 1;
  }
}
