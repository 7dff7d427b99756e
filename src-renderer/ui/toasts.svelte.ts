interface Toast {
  id: number;
  message: string;
  isError: boolean;
}

const TOAST_MS = 5000;
const MAX_TOASTS = 4;

let shown = $state.raw<Toast[]>([]);
let lastId = 0;

export const toasts = (): Toast[] => shown;

export function dismissToast(id: number): void {
  shown = shown.filter((toast) => toast.id !== id);
}

function show(message: string, isError: boolean): number {
  const others = shown.filter((toast) => toast.message !== message).slice(1 - MAX_TOASTS);
  shown = [...others, { id: ++lastId, message, isError }];
  return lastId;
}

/** Confirms something that went well, and goes by itself. */
export function toast(message: string): void {
  setTimeout(dismissToast, TOAST_MS, show(message, false));
}

export const errorMessage = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Stays until it is dismissed. What the user cancelled is no error. */
export function showError(error: unknown): void {
  const isCancelled = error instanceof Error && 'kind' in error && error.kind === 'cancelled';
  if (!isCancelled) show(errorMessage(error), true);
}
