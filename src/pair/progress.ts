/** The stages of `prepare`, then those of `compare`, in order. */
export type Stage = 'repair' | 'flatten' | 'sample' | 'density' | 'align' | 'costs' | 'transport' | 'change';

/** Hears of each stage as it starts and, in long ones, of the share that is done. */
export type OnProgress = (stage: Stage, done: number) => void;
