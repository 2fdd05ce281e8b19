/** Runs one task at a time. Of those asked for meanwhile, only the last is run. */
export function latestOnly(onError: (error: unknown) => void): (task: () => Promise<void>) => void {
  let next: (() => Promise<void>) | null = null;
  let busy = false;
  const drain = async (): Promise<void> => {
    busy = true;
    while (next) {
      const task = next;
      next = null;
      await task().catch(onError);
    }
    busy = false;
  };
  return (task) => {
    next = task;
    if (!busy) void drain();
  };
}
