export const Channel = { request: 'fissura:request', event: 'fissura:event' } as const;
