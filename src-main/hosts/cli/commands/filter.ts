import type { Command } from 'commander';

export function addFilter(program: Command): void {
  void program;
}
