import { setState } from '../state/store';
import type { LearnSetup } from './setup';

export const setUpLearn = (part: Partial<LearnSetup>): void =>
  setState(({ learn }) => ({ learn: { ...learn, ...part } }));
