package org.quantlims.internal.service.config;

import java.util.Locale;
import org.quantlims.api.delivery.Settings;

/** Whether an inbox's results wait for a signature, and whose. */
public enum ApprovalRule {
    NONE,
    /** An approver signs each batch. */
    BATCH,
    /** As {@link #BATCH}, but not one who has uploaded, edited or decided in it. */
    SECOND_PERSON;

    static ApprovalRule of(Settings keys) {
        return valueOf(keys.choice("approval", "none", "batch", "second-person")
                .toUpperCase(Locale.ROOT)
                .replace('-', '_'));
    }
}
