import { create } from 'zustand';
import type { Stage } from '../../disk/progress.ts';
import type { Shape } from '../../mesh/repair.ts';
import type { Prepared, Result } from '../../workers/pair/computing.ts';
import type { SideName } from './sides.ts';

export interface Side extends Prepared {
  file: File;
}

export interface Problem {
  message: string;
  /** Makes it a warning. */
  mild?: boolean;
  remedy?: { label: string; apply(): void };
  /** A file whose surface is no disk. `replace` goes on with another in its place. */
  refused?: { file: File; shape: Shape; replace(file: File): Promise<boolean> };
}

interface PairState {
  sides: Record<SideName, Side | null>;
  /** Always of `sides`: the two change together. */
  result: Result | null;
  work: { stage: Stage | 'read'; done: number } | null;
  problems: Problem[];
}

export const usePair = create<PairState>(() => ({
  sides: { a: null, b: null },
  result: null,
  work: null,
  problems: [],
}));

export function report(problem: Problem): void {
  usePair.setState(({ problems }) => ({
    problems: [...problems.filter(({ message }) => message !== problem.message), problem],
  }));
}

export function dismiss(problem: Problem): void {
  usePair.setState(({ problems }) => ({ problems: problems.filter((other) => other !== problem) }));
}

/** An InputError's message is complete. Any other is given what is known of its place. */
export function reportError(error: unknown, place = 'Something went wrong'): void {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  report({
    message: name === 'InputError' ? message : `${place}: ${message} Try again, or reload the page.`,
  });
}
