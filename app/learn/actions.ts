import { setState } from '../state/store';
import type { LearnSetup } from './setup';

export const setUpLearn = (part: Partial<LearnSetup>): void =>
  setState(({ learn }) => ({ learn: { ...learn, ...part } }));

/** Each of these also shows its page. */
export const changeLessons = (part: Partial<LearnSetup['lessons']>): void =>
  setState(({ learn }) => ({
    workspace: 'Learn',
    learn: { ...learn, page: 'lessons', lessons: { ...learn.lessons, ...part } },
  }));

export const changeExercises = (part: Partial<LearnSetup['exercises']>): void =>
  setState(({ learn }) => ({
    workspace: 'Learn',
    learn: { ...learn, page: 'exercises', exercises: { ...learn.exercises, ...part } },
  }));
