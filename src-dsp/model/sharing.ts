/** The WebSocket close code that tells a viewer's page that its link is over, and that it need not try again. */
export const LINK_ENDED_CODE = 4001;
