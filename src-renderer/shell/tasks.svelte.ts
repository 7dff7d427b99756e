import type { Task } from '../../src-main/platform/tasks.ts';
import { call, on, onConnection } from '../bridge/bridge.ts';

let running = $state.raw<Task[]>([]);

async function load(): Promise<void> {
  running = await call('tasks.list');
}

on('tasks.changed', ({ tasks }) => (running = tasks));
onConnection((isConnected) => isConnected && load());
void load();

/** The workstation's long work. Reactive. */
export const runningTasks = (): Task[] => running;

export const cancelTask = ({ id }: Task): Promise<void> => call('tasks.cancel', { id });
