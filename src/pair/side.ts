export type SideName = 'a' | 'b';

export const otherSide = (side: SideName): SideName => (side === 'a' ? 'b' : 'a');
