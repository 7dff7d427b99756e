import type { Workstation } from '../../src-main/app/workstation.ts';

export const PASSWORD = 'correct horse';
export const NAMES = { admin: 'Ada', clinician: 'Cleo', annotator: 'Ana' } as const;

export async function addAccounts({ call }: Workstation) {
  for (const [role, name] of Object.entries(NAMES)) await call('accounts.add', { name, password: PASSWORD, role });
}

/** A connection of its own, signed in if a name is given. */
export async function connectAs(workstation: Workstation, name?: string) {
  const client = workstation.connect();
  const events = [];
  client.listen((event) => events.push(event));
  const ask = (route: string, input?: unknown) => client.answer({ route, input });
  const isDenied = async (route: string, input?: unknown) => (await ask(route, input)).failure?.kind === 'denied';
  async function call(route: string, input?: unknown) {
    const reply = await ask(route, input);
    if ('failure' in reply) throw new Error(reply.failure.message);
    return reply.value;
  }
  if (name) await call('accounts.signIn', { name, password: PASSWORD });
  return { routes: [...client.routes.keys()], events, ask, call, isDenied };
}
