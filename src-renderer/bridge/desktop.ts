import type { DesktopGateway } from '../../src-main/platform/protocol.ts';
import type { Carrier, CarrierListener } from './types.ts';

export function desktopCarrier(gateway: DesktopGateway<File>, { onEvent }: CarrierListener): Carrier {
  gateway.listen(onEvent);
  return {
    isDesktop: true,
    send: gateway.send,
    chooseFiles: gateway.chooseFiles,
    receiveFiles: gateway.receiveFiles,
    async saveAs(options, write) {
      const target = await gateway.chooseTarget(options);
      return target && write(target);
    },
  };
}
