// The tables behind the pictures of one design.
import { groupBy, range, sumOf } from '../../engine/base/collections';
import type { FpgaPicture, ChipPicture, Picture } from '../../workers/picture';
import { sentence, unitTitle } from '../format';
import { domainOf, hasSites, siteWord } from './domains';
import { pathsIn, pathTitle } from './fpga/paths';
import { labelIn } from './methods/naming';
import { tabulate, type Rows, type Tables } from './table/rows';

/** A column that names each item's site, where there are sites to tell apart. */
const siteColumn = ({ problem, datapath }: Picture): Record<string, (item: { site: number }) => string> =>
  hasSites(problem)
    ? {
        [sentence(siteWord(problem))]: ({ site }) =>
          `${datapath.sites[site]!.id} ${domainOf(problem, datapath.sites[site]!)}`.trim(),
      }
    : {};

export function scheduleTables(picture: Picture, onWires: readonly number[]): Tables {
  const { operations, edges, datapath, problem } = picture;
  const Operations: Rows = () =>
    tabulate(
      operations.toSorted((a, b) => a.first - b.first || a.unit - b.unit),
      {
        Operation: ({ node }) => labelIn(picture, node),
        Name: ({ node }) => problem.graph.nodes[node]!.id,
        Unit: ({ unit }) => unitTitle(datapath.units[unit]!),
        ...siteColumn(picture),
        'First step': ({ first }) => first,
        'Last step': ({ last }) => last,
        'Start, ns': ({ first, offsetNs }) => (first - 1) * problem.clockNs + offsetNs,
        'Delay, ns': ({ delayNs }) => delayNs,
        Mobility: ({ asap, alap }) => (asap === alap ? `${asap}` : `${asap}–${alap}`),
        'Slack, steps': ({ slack }) => slack,
      },
    );
  const Dependences: Rows = () =>
    tabulate(edges, {
      From: ({ from }) => labelIn(picture, from),
      To: ({ to }) => labelIn(picture, to),
      'Wire, ns': ({ wireNs }) => wireNs,
      'Transfer-only steps': ({ transferSteps }) => transferSteps,
      'Ready for step': ({ ready }) => ready,
      Critical: ({ isCritical }) => isCritical,
    });
  const Steps: Rows = () => {
    const starting = groupBy(operations, ({ first }) => first);
    return tabulate(onWires, {
      Step: (_, at) => at + 1,
      'Ends at, ns': (_, at) => (at + 1) * problem.clockNs,
      'Operations started': (_, at) => starting.get(at + 1)?.length ?? 0,
      'Values on wires': (values) => values,
    });
  };
  return { Operations, Dependences, Steps };
}

const trafficRows =
  ({ datapath: { links, sites } }: Picture): Rows =>
  () =>
    tabulate(
      groupBy(
        links.toSorted((a, b) => a.from - b.from || a.to - b.to),
        ({ from, to }) => `${from} ${to}`,
      ).values(),
      {
        From: ([link]) => sites[link!.from]!.id,
        To: ([link]) => sites[link!.to]!.id,
        Links: (own) => own.length,
        'Values per run': (own) => sumOf(own, ({ crossings }) => crossings.length),
      },
    );

const partTitle = ({ datapath }: Picture, { unit, kind }: ChipPicture['floorplan']['blocks'][number]): string =>
  unit === undefined ? sentence(kind === 'clock' ? 'clock gates' : kind) : unitTitle(datapath.units[unit]!);

export function floorplanTables(picture: ChipPicture): Tables {
  const Parts: Rows = () =>
    tabulate(picture.floorplan.blocks, {
      Part: (block) => partTitle(picture, block),
      ...siteColumn(picture),
      Count: ({ count }) => count,
      'Left, µm': ({ x }) => x,
      'Top, µm': ({ y }) => y,
      'Width, µm': ({ width }) => width,
      'Height, µm': ({ height }) => height,
      'Area, µm²': ({ areaUm2 }) => areaUm2,
    });
  return picture.datapath.links.length > 0 ? { Parts, Traffic: trafficRows(picture) } : Parts;
}

export function heatTables(picture: ChipPicture): Tables {
  const { heat, floorplan } = picture;
  const side = Math.sqrt(heat.riseK.length);
  return {
    Parts: () =>
      tabulate(floorplan.blocks, {
        Part: (block) => partTitle(picture, block),
        ...siteColumn(picture),
        'Power, mW': ({ watts }) => 1000 * watts,
        'Above ambient, K': (_, at) => heat.blockRiseK[at],
        'From the mean, K': (_, at) => heat.blockRiseK[at]! - heat.meanRiseK,
      }),
    Cells: () =>
      tabulate(range(heat.riseK.length), {
        'Across, µm': (cell) => (((cell % side) + 0.5) * floorplan.width) / side,
        'Down, µm': (cell) => ((Math.floor(cell / side) + 0.5) * floorplan.height) / side,
        'Above ambient, K': (cell) => heat.riseK[cell],
        'From the mean, K': (cell) => heat.riseK[cell]! - heat.meanRiseK,
      }),
  };
}

export const deviceTables = (picture: FpgaPicture): Tables => ({
  Huddles: () =>
    tabulate(picture.datapath.sites, {
      Huddle: ({ id }) => id,
      Units: (_, at) =>
        picture.datapath.units
          .filter(({ site }) => site === at)
          .map(unitTitle)
          .join(', '),
      Column: ({ rectangle }) => rectangle?.x,
      Row: ({ rectangle }) => rectangle?.y,
      'Width, slices': ({ rectangle }) => rectangle?.width,
      'Height, slices': ({ rectangle }) => rectangle?.height,
    }),
  'Slow paths': pathRows(picture),
});

export const pathRows =
  (picture: FpgaPicture): Rows =>
  () =>
    tabulate(pathsIn(picture), {
      Rank: (_, at) => at + 1,
      Path: (path) => pathTitle(picture, path),
      Value: ({ node }) => labelIn(picture, node),
      'Logic, ns': ({ logicNs }) => logicNs,
      'Wire, ns': ({ wireNs }) => wireNs,
      'Skew, ns': ({ skewNs }) => skewNs,
      'Skew extrapolated': ({ isExtrapolated }) => isExtrapolated,
      Steps: ({ steps }) => steps,
      'Each step, ns': ({ periodNs }) => periodNs,
    });
