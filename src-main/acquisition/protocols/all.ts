// One line for each protocol. The name that it is exported under is its `--device`.
export { ads1298 } from './ads1298/protocol.ts';
export { cyton } from './cyton/protocol.ts';
export { openview } from './openview/protocol.ts';
export { pinard } from './pinard/protocol.ts';
export { series50 } from './series50/protocol.ts';
export { text } from './text/protocol.ts';
