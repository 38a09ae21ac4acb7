// Usage: node --expose-gc scale.js OPERATIONS STYLE. Prints the bytes that a result holds.
import { buildBlend, type Style } from './bench/blend';

const [operations, style] = [Number(process.argv[2]), process.argv[3] as Style];

async function heapBytes(): Promise<number> {
  // Finished promises let go of their values only on the next turn.
  await new Promise((resume) => setTimeout(resume));
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const BATCH_OPERATIONS = 40_000;
const held: Awaited<ReturnType<typeof buildBlend>>[] = [];

async function bytesAfterBatch(): Promise<number> {
  for (let done = 0; done < BATCH_OPERATIONS; done += operations) held.push(await buildBlend(operations, style));
  return heapBytes();
}

// One result is lost among compiled code and caches, so this takes the mean of a second batch, held beside a first.
const before = await bytesAfterBatch();
const bytes = (await bytesAfterBatch()) - before;
if (held.some(({ design }) => design.operations.length !== operations))
  throw new Error(`the kernel does not have ${operations} operations`);
console.log(bytes / (held.length / 2));
