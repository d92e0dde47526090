package org.quantlims.core.internal.flag;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;

/** Collects the flags of one result, curve or run. */
public final class Flags {
    private final Messages messages;
    private final List<Flag> flags = new ArrayList<>();

    public Flags(Messages messages) {
        this.messages = messages;
    }

    public Messages messages() {
        return messages;
    }

    public void add(Finding finding, Object... arguments) {
        flags.add(messages.flag(finding, arguments));
    }

    public void addAll(List<Flag> others) {
        flags.addAll(others);
    }

    public List<Flag> list() {
        return List.copyOf(flags);
    }

    public boolean failed() {
        return status() == Status.FAILED;
    }

    public Status status() {
        Status status = Status.OK;
        for (Flag flag : flags) {
            if (flag.severity() == Flag.Severity.FAILURE) {
                return Status.FAILED;
            }
            if (flag.severity() == Flag.Severity.WARNING) {
                status = Status.WARNING;
            }
        }
        return status;
    }
}
