// Coarse graph expansion (Brown, Rose and Vranesic): lists the wires that could carry each connection, and commits the scarcest first.
import { getOrAdd, leastBy, range, sumOf } from '../../../base/collections';
import { channelBetween, gridOf, inputReaches, tracksMeet } from '../../fabric/device';
import { pathsOf, type Route } from '../../fabric/layout';
import type { TrackedDevice } from '../hierarchy/segments';
import type { Expansion } from '../model';

/** For each track that a branch may end on, so that no track's last chance is pruned. */
const BRANCHES_KEPT = 6;

interface Candidate {
  readonly tracks: readonly number[];
  lostAt?: number;
  lostTo?: number;
}

interface Connection extends Pick<Expansion, 'net' | 'sink' | 'channels'> {
  readonly pin: number;
  readonly candidates: Candidate[];
  alive: Candidate[];
  isDone?: boolean;
}

/** Gives the detailed routes and how each connection chose, or nothing if one runs out of candidates. */
export function expandRoutes(
  device: TrackedDevice,
  coarse: readonly Route[],
): { routes: Route[]; expansions: Expansion[] } | undefined {
  const [grid, pattern] = [gridOf(device), device.tracks];
  const tracks = range(pattern.local);
  const owners = new Map<number, number>();
  const ownerOf = (channel: number, track: number): number | undefined => owners.get(channel * tracks.length + track);
  const expand = ({ net, channels, pin }: Omit<Connection, 'candidates' | 'alive'>): Candidate[] => {
    let branches: (readonly number[])[] = [[]];
    channels.forEach((channel, step) => {
      branches = tracks.flatMap((track) => {
        if ((ownerOf(channel, track) ?? net) !== net) return [];
        const joined = branches.filter((branch) => step === 0 || tracksMeet(pattern, branch.at(-1)!, track));
        const stride = Math.ceil(joined.length / BRANCHES_KEPT);
        return joined.filter((_, at) => at % stride === 0).map((branch) => [...branch, track]);
      });
    });
    return branches
      .filter((branch) => inputReaches(pattern, pin, branch.at(-1)!))
      .map((branch) => ({ tracks: branch }));
  };
  const connections = coarse.flatMap((route, net) =>
    pathsOf(grid, route).flatMap((points, sink): Connection[] => {
      const own = {
        net,
        sink,
        pin: points.at(-1)!,
        channels: points.slice(1).map((point, at) => channelBetween(points[at]!, point, grid)),
      };
      const candidates = own.channels.length ? expand(own) : [];
      return own.channels.length ? [{ ...own, candidates, alive: [...candidates] }] : [];
    }),
  );
  const passing = new Map<number, { connection: Connection; step: number }[]>();
  for (const connection of connections)
    connection.channels.forEach((channel, step) => getOrAdd(passing, channel, () => []).push({ connection, step }));
  const rivalsIn = (channel: number, net: number): { connection: Connection; step: number }[] =>
    passing.get(channel)!.filter(({ connection }) => !connection.isDone && connection.net !== net);

  const routes = coarse.map(({ source, pins }) => ({ source, pins, channels: [] as number[], tracks: [] as number[] }));
  const expansions: Expansion[] = [];
  const waiting = new Set(connections);
  for (let turn = 0; waiting.size > 0; turn++) {
    const own = leastBy(waiting, ({ alive, channels }) => alive.length - channels.length / 1e3)!;
    const { net, sink, channels, candidates } = own;
    waiting.delete(own);
    own.isDone = true;
    // The cap on branching may have dropped ways that are still free.
    if (own.alive.length === 0) candidates.push(...(own.alive = expand(own)));
    const costs = channels.map((channel) => {
      const competition = tracks.map(() => 0);
      for (const { connection, step } of rivalsIn(channel, net)) {
        const usable = new Set(connection.alive.map((candidate) => candidate.tracks[step]!));
        for (const track of usable) competition[track]! += 1 / usable.size;
      }
      // A wire that the net already has costs nothing; any other costs its competition, and 1 for its switch.
      return competition.map((cost, track) => (ownerOf(channel, track) === net ? 0 : cost + 1));
    });
    const chosen = leastBy(own.alive, (candidate) =>
      sumOf(candidate.tracks.entries(), ([step, track]) => costs[step]![track]!),
    );
    if (!chosen) return undefined;
    channels.forEach((channel, at) => {
      const track = chosen.tracks[at]!;
      if (ownerOf(channel, track) === net) return;
      owners.set(channel * tracks.length + track, net);
      routes[net]!.channels.push(channel);
      routes[net]!.tracks.push(track);
      for (const { connection, step } of rivalsIn(channel, net)) {
        for (const candidate of connection.alive)
          if (candidate.tracks[step] === track) Object.assign(candidate, { lostAt: turn, lostTo: net });
        connection.alive = connection.alive.filter(({ lostAt }) => lostAt === undefined);
      }
    });
    expansions.push({ net, sink, channels, candidates, chosen: candidates.indexOf(chosen), turn });
  }
  return { routes, expansions };
}
