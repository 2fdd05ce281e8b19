import type { Progress } from '../run/types.ts';

/** Counts a run's pairs, which a search for neighbours asks for in several rounds. */
export class PairMeter {
  private expected = 0;
  private reused = 0;
  private computed = 0;
  private startedAt: number | null = null;

  constructor(
    private readonly seconds: () => number,
    private readonly tell: (progress: Progress) => void,
  ) {}

  /** At least so many more are to come. */
  expect(count: number): void {
    this.expected = Math.max(this.expected, this.reused + this.computed + count);
  }

  /** No more are to come for now. */
  settle(): void {
    this.expected = this.reused + this.computed;
    this.count({});
  }

  count({ reused = 0, computed = 0 }): void {
    this.startedAt ??= this.seconds();
    this.reused += reused;
    this.computed += computed;
    const done = this.reused + this.computed;
    const total = Math.max(done, this.expected);
    const elapsed = this.seconds() - this.startedAt;
    const secondsLeft = this.computed > 0 && elapsed > 1 ? (elapsed * (total - done)) / this.computed : null;
    this.tell({ phase: 'pairs', done, total, secondsLeft, reused: this.reused });
  }
}
