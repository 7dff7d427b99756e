interface Draft {
  interpretation: string;
  plan: string;
}

const drafts: Record<string, Draft | undefined> = {};

/** What has been typed and not yet signed. It outlives the dialog, which an alarm may make someone close. */
export function draftOf(sessionId: string): Draft {
  const blank = $state({ interpretation: '', plan: '' });
  return (drafts[sessionId] ??= blank);
}

export function forgetDraft(sessionId: string): void {
  drafts[sessionId] = undefined;
}
