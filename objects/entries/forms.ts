// The ROM's own user interfaces.
export const FORMS = `
ParOuterLoop    38985   2B475   uaro ( display:any keys:any otherKeysOk:flag standardKeys:flag menu:any firstKey:# maySuspend:flag exit:any onError:any -- )
DoInputForm     199EB~  2C371   uarog ( labels:# fields:# handler:any title:any -- flag )
`;
