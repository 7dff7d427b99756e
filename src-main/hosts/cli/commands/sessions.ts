import type { Command } from 'commander';

export function addSessions(program: Command): void {
  void program;
}
