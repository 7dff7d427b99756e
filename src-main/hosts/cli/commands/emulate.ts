import type { Command } from 'commander';

export function addEmulate(program: Command): void {
  void program;
}
