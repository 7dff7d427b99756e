import type { Command } from 'commander';
import { dataOption, wholeNumber } from '../common/options.ts';
import { print, warn } from '../common/output.ts';
import { interrupted, withServices } from '../common/with-services.ts';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run the workstation for a browser on this computer')
    .option('--port <N>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65_535))
    .addOption(dataOption())
    .action((options: { port?: number; data?: string }) =>
      withServices(options.data, async (services) => {
        const { Workstation } = await import('../../../app/workstation.ts');
        const { startWebServer } = await import('../../web/server.ts');
        const server = await startWebServer(new Workstation(services), options.port ?? 0);
        const stop = interrupted();
        services.log.catchStrayErrors();
        print(server.url);
        warn('Open that address in a browser. Ctrl+C stops Pinard.');
        services.dsp.warmUp();
        await stop;
        server.close();
      }),
    );
}
