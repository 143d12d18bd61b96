/**
 * A structure has outgrown the memory that it was given. The message is the reason that a user
 * reads: whoever runs the search catches this and answers `unknown`.
 */
export class TooLarge extends Error {}
