import type { Command } from 'commander';
import { examples, wholeNumber } from '../options.ts';

export function addAppCommand(program: Command): void {
  program
    .command('app')
    .description('serve the app to the browser of this computer')
    .option(
      '--port <n>',
      'the port, or 0 for any (default: the first free one from 4810)',
      wholeNumber(0, 65535),
    )
    .addHelpText('after', examples('conformatch app', 'conformatch app --port 8080'))
    .action(async ({ port }: { port?: number }) => (await import('./serve.ts')).serveApp(port));
}
