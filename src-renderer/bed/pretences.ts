/** The devices that are not the woman in the bed, and what a screen calls them. */
export const PRETENCES: Record<string, string | undefined> = { simulator: 'Simulated', replay: 'Replay' };
