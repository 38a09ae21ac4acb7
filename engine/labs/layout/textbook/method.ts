// The textbook's flow for an array, and beside it the study of one segmented channel.
import { z } from 'zod';
import { maxOf } from '../../../base/collections';
import { badInput } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import { pseudocode } from '../../../synthesis/trace';
import { decompose } from '../../fabric/decompose';
import { layoutOf, loadsOf } from '../../fabric/layout';
import { lutsOf } from '../../fabric/map';
import { routeByNegotiation } from '../../fabric/route';
import { localOption, MAX_TRACKS, tooNarrow, turnOption } from '../hierarchy/method';
import { kindOf, type Expansion } from '../model';
import { dial } from '../../../methods/options';
import { announce, layoutMethod } from '../options';
import { anneal, fitted } from '../prepare';
import { studyChannel, type Breaks, type Span } from './channel';
import { expandRoutes } from './expansion';
import { mapTrees } from './trees';

const [MAX_COLUMNS, MAX_INTERVALS, MAX_CHANNEL_TRACKS] = [128, 60, 16];
const EXPANSIONS_SHOWN = 24;

const CHANNEL = pseudocode('channel', 'Segmented channel', {
  first: 'by left end, take the first free track',
  least: 'longest first, take the least delay',
});
const EXPAND = pseudocode('routing', 'Coarse graph expansion', {
  list: 'list the wire sequences of each connection',
  next: 'take the connection with fewest left',
  commit: '  commit its cheapest; strike its rivals’',
});

const wordsOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

function readIntervals(text: string): Span[] {
  const intervals = wordsOf(text).map((word): Span => {
    const [left, right] = /^(\d+)-(\d+)$/.exec(word)?.slice(1).map(Number) ?? [0, 0];
    return left! >= 1 && left! <= right! && right! <= MAX_COLUMNS
      ? [left!, right!]
      : badInput(`${word.slice(0, 40)} is no interval; write two columns from 1 to ${MAX_COLUMNS} in order, as in 3-6`);
  });
  return intervals.length <= MAX_INTERVALS
    ? intervals
    : badInput(`there are ${intervals.length} intervals; give at most ${MAX_INTERVALS}`);
}

function readBreaks(text: string, columns: number): Breaks {
  const tracks = text.split('/');
  if (tracks.length > MAX_CHANNEL_TRACKS)
    badInput(`the breaks name ${tracks.length} tracks; give at most ${MAX_CHANNEL_TRACKS}`);
  return tracks.map((track) => {
    const breaks = wordsOf(track).map((word) =>
      /^\d+$/.test(word)
        ? Number(word)
        : badInput(`${word.slice(0, 40)} is no column; write the breaks as in 4 8/2 6 10`),
    );
    return [...new Set(breaks)].filter((after) => after >= 1 && after < columns).sort((a, b) => a - b);
  });
}

const delayOf = (what: string, value: number): ReturnType<typeof dial> =>
  dial(`${what} delay`, 'In the segmented channel. The book gives no formula, so the weights are ours.', value, {
    most: 100,
    reach: 2,
    step: 0.05,
  });

export const segmentedRouting = layoutMethod({
  id: 'layout-segmented-routing',
  title: 'Textbook algorithms',
  summary:
    'Maps trees by Chortle and routes by coarse graph expansion. Beside the chip, it routes one segmented channel in two ways.',
  source: { authors: 'Sherwani', title: 'Physical Design Automation of FPGAs', year: 'undated' },
  options: z.object({
    local: localOption,
    turn: turnOption(0),
    pinShare: dial('Pin flexibility', 'The share of a channel’s tracks that an input reaches.', 100, {
      least: 10,
      most: 100,
      step: 10,
      unit: '%',
    }),
    channelTracks: dial('Channel tracks', 'Of the four standard segmented channels.', 4, {
      least: 1,
      most: MAX_CHANNEL_TRACKS,
      isMain: true,
    }),
    segment: dial('Segment length', 'The non-uniform channel has tracks of half this, of this, and of twice this.', 4, {
      least: 1,
      most: MAX_COLUMNS,
      reach: 12,
      unit: 'columns',
      isMain: true,
    }),
    stagger: dial('Stagger', 'At 100%, the breaks of a channel’s tracks are spread evenly over one segment.', 100, {
      most: 100,
      step: 25,
      unit: '%',
    }),
    fuseDelay: delayOf('Antifuse', 1),
    columnDelay: delayOf('Column', 0.1),
    idleDelay: delayOf('Idle switch', 0),
    intervals: z.string().default('1-2 3-6 7-10 11-12').meta({
      title: 'Intervals',
      description: 'The columns of each net in the segmented channel, as in 1-2 3-6.',
      isByHand: true,
    }),
    breaks: z.string().default('4 8/2 6 10').meta({
      title: 'Breaks',
      description: 'The columns after which each track of your channel has an antifuse, as in 4 8/2 6 10.',
      isByHand: true,
    }),
  }),
  run(chip, options, context) {
    const { trace } = context;
    const intervals = readIntervals(options.intervals);
    const problem = {
      intervals,
      columns: maxOf(intervals, ([, right]) => right, 12),
      weights: [options.fuseDelay, options.columnDelay, options.idleDelay] as const,
    };
    const channel = studyChannel(
      problem,
      readBreaks(options.breaks, problem.columns),
      options.channelTracks,
      options.segment,
      options.stagger / 100,
    );
    for (const { router, steps } of trace ? channel.layouts[0]!.routings.slice(0, 2) : [])
      for (const { interval, track, delay } of steps)
        trace!({
          ...CHANNEL[router === 'first-fit' ? 'first' : 'least'],
          message: `Columns ${intervals[interval]!.join(' to ')} ${track < 0 ? 'find no free track' : `take track ${track + 1}, with a delay of ${delay.toFixed(2)}`}.`,
        });

    const network = decompose(chip.source);
    const { covering, tables } = mapTrees(network, kindOf(chip).lutInputs);
    const { circuit, device } = fitted(chip, lutsOf(network, covering), trace);
    const slots = anneal(circuit, device, context);
    const coarse = routeByNegotiation(circuit, device, slots);
    const nameOf = (net: number): string => circuit.blocks[circuit.nets[net]!.driver]!.name;
    for (let local = options.local || maxOf(loadsOf(device, coarse), Number, 1); ; local++) {
      const tracked = {
        ...device,
        tracks: { local, long: 0, span: 0, turn: options.turn, pinShare: options.pinShare / 100 },
      };
      const found = expandRoutes(tracked, coarse);
      if (!found && (options.local || local >= MAX_TRACKS)) tooNarrow(local);
      trace?.({
        ...EXPAND.list,
        message: `With ${count(local, 'track')}, ${found ? 'every connection keeps a candidate' : 'a connection runs out of candidates'}.`,
      });
      if (!found) continue;
      const lost = ({ candidates }: Expansion): number =>
        candidates.filter(({ lostAt }) => lostAt !== undefined).length;
      const expansions = found.expansions
        .sort((a, b) => lost(b) - lost(a) || b.channels.length - a.channels.length)
        .slice(0, EXPANSIONS_SHOWN)
        .sort((a, b) => a.turn - b.turn);
      for (const each of trace ? expansions : [])
        trace!({
          ...EXPAND.commit,
          message: `A connection of ${nameOf(each.net)} has lost ${lost(each)} of its ${count(each.candidates.length, 'candidate')}, and takes tracks ${each.candidates[each.chosen]!.tracks.map((track) => track + 1).join(', ')}.`,
        });
      const trees = { network, tables, covering };
      return announce({ ...layoutOf(circuit, tracked, slots, found.routes), channel, expansions, trees }, trace);
    }
  },
});
