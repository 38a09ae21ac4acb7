// Usage: npm run bench -- [SECTION...], or --list for their names
import { cpus } from 'node:os';
import { againstYosys } from './bench/area';
import { controllers } from './bench/control';
import { heatMap, scaling } from './bench/engine';
import { FPGA_SECTIONS } from './bench/fpga';
import { ISING_SECTIONS } from './bench/ising';
import { LAYOUT_SECTIONS } from './bench/layout';
import { memory } from './bench/memory';
import { eachMethod, leastEnergy } from './bench/methods';
import { inChromium } from './bench/page';
import { hasReference, NO_REFERENCE } from './bench/reference';
import { againstIlp, fewestUnits } from './bench/schedulers';
import { SLICES_SECTIONS } from './bench/slices';
import { scrubbing, tracingCost } from './bench/steps';
import { SWEEP_SECTIONS } from './bench/sweep';

const SECTIONS: Record<string, { title: string; run: () => void | Promise<void>; needsGraphs?: boolean }> = {
  page: { title: 'The page in headless Chromium', run: inChromium },
  memory: { title: 'Memory in headless Chromium', run: memory },
  heat: { title: 'Thermal solver', run: heatMap },
  scale: { title: 'Compiling, list scheduling and binding a large kernel', run: scaling },
  ilp: {
    title: 'Fewest steps for given units, against a plain integer program in HiGHS',
    run: againstIlp,
    needsGraphs: true,
  },
  methods: { title: 'Each method on dct at the default effort, verified and estimated', run: eachMethod },
  energy: { title: 'best with objective=energy, against the three low-power methods', run: leastEnergy },
  area: { title: 'The area estimate against Yosys', run: againstYosys },
  tracing: { title: 'What tracing costs', run: tracingCost },
  scrub: { title: 'Scrubbing a trace in headless Chromium', run: scrubbing },
  ...SWEEP_SECTIONS,
  ...FPGA_SECTIONS,
  ...ISING_SECTIONS,
  ...SLICES_SECTIONS,
  ...LAYOUT_SECTIONS,
  control: { title: 'The controller lab’s methods on its examples', run: controllers },
  units: { title: 'Fewest units for a step limit', run: fewestUnits, needsGraphs: true },
};

if (process.argv.includes('--list')) {
  console.log(Object.keys(SECTIONS).join('\n'));
  process.exit();
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) {
  const section = SECTIONS[name];
  if (!section) throw new Error(`there is no section ${name}; choose from ${Object.keys(SECTIONS).join(', ')}`);
  console.log(`\n${name}: ${section.title}`);
  if (section.needsGraphs && !hasReference) console.log(NO_REFERENCE);
  else await section.run();
}
