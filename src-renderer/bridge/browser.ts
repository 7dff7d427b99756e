import type { OpenOptions, Reply } from '../../src-main/platform/protocol.ts';
import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import { valueOf } from './api-error.ts';
import { DISCONNECTED, openSocket } from './socket.ts';
import type { Carrier, CarrierListener } from './types.ts';

function pickFiles({ filters, multiple = false }: OpenOptions): Promise<File[]> {
  const extensions = filters.flatMap((filter) => filter.extensions);
  const accept = extensions.includes('*') ? '' : extensions.map((extension) => `.${extension}`).join(',');
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export function browserCarrier(listener: CarrierListener): Carrier {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const address = (path: string, query = {}): string => `${path}?${new URLSearchParams({ ...query, token })}`;

  async function post<Value>(path: string, query: Record<string, string>, body?: File): Promise<Value> {
    const reply: Reply<Value> = await fetch(address(path, query), { method: 'POST', body })
      .then((response) => response.json())
      .catch(() => DISCONNECTED);
    return valueOf(reply);
  }

  async function receiveFiles(files: File[]): Promise<ChosenFile[]> {
    const folder = crypto.randomUUID();
    const chosen: ChosenFile[] = [];
    for (const file of files) chosen.push(await post('/upload', { folder, name: file.name }, file));
    return chosen;
  }

  return {
    isDesktop: false,
    send: openSocket(address(`ws://${location.host}/socket`), listener),
    receiveFiles,
    chooseFiles: async (options) => receiveFiles(await pickFiles(options)),
    async saveAs({ suggestedName }, write) {
      const folder = crypto.randomUUID();
      const result = await write(await post('/target', { folder, name: suggestedName }));
      Object.assign(document.createElement('a'), { href: address('/download', { folder }), download: '' }).click();
      return result;
    },
  };
}
