package org.quantlims.internal.service.account;

import java.util.Locale;

/** What a user may do in the workbench. Each role may also do all that those before it may. Roles do not bind commands. */
public enum UserRole {
    /** Looks and downloads. */
    VIEWER,
    /** Uploads, edits and decides. */
    ANALYST,
    /** Approves batches, and saves methods. */
    APPROVER,
    /** Manages users. */
    ADMIN;

    public boolean includes(UserRole other) {
        return compareTo(other) >= 0;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
