// The controller lab: how fast it answers, and what each kind of move is worth.
import lab from '../../engine/labs/control';
import { runLab, withExample } from '../../engine/labs/run';
import { report } from './measure';

export async function controllers(): Promise<void> {
  for (const { id } of lab.examples) {
    const { source, settings } = withExample(lab, id, {})!;
    await runLab(lab, source, settings);
    const started = process.cpuUsage();
    const { metrics } = await runLab(lab, source, settings);
    report(`${id}, processor time`, Math.round(process.cpuUsage(started).user / 1000), 'ms', { atMost: 1000 });
    console.log(`    ${metrics.nodes} nodes, ${metrics.candidates} candidates`);
    for (const { id: method } of lab.methods) {
      const line = await runLab(lab, source, { ...settings, method }).then(
        ({ metrics: { front, leastAreaUm2, leastTimeNs } }) =>
          `${front} on the front, least ${Math.round(leastAreaUm2!)} µm², least ${leastTimeNs!.toFixed(1)} ns`,
        (error: Error) => error.message,
      );
      console.log(`    ${method.padEnd(24)}${line}`);
    }
  }
}
