package org.quantlims.api;

/** How sure a reader is that a file is its own. The highest grade wins; a tie is an error. */
public enum Match {
    /** Not this format. */
    NONE,
    /** Could be, unless another reader is certain. */
    POSSIBLE,
    /** The file bears this format's signature. */
    CERTAIN
}
