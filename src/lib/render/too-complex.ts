/** The text would take too long to format. Its message completes "The formatting is left out because …". */
export class TooComplex extends Error {}

export class TooDeep extends TooComplex {}
