/** Ends a request with a sentence for the user, which the client gets as a `Refusal`. */
export class Refused extends Error {}
