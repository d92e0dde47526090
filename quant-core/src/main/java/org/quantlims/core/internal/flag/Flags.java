package org.quantlims.core.internal.flag;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;

/** Collects the flags of one result, curve or run. */
public final class Flags {
    private final Messages messages;
    private final List<Flag> flags = new ArrayList<>();
    private Status status = Status.OK;

    public Flags(Messages messages) {
        this.messages = messages;
    }

    public Messages messages() {
        return messages;
    }

    public void add(Finding finding, Object... arguments) {
        add(messages.flag(finding, arguments));
    }

    public void addAll(List<Flag> others) {
        others.forEach(this::add);
    }

    private void add(Flag flag) {
        flags.add(flag);
        if (flag.severity() == Flag.Severity.FAILURE) {
            status = Status.FAILED;
        } else if (flag.severity() == Flag.Severity.WARNING && status == Status.OK) {
            status = Status.WARNING;
        }
    }

    public List<Flag> list() {
        return List.copyOf(flags);
    }

    public boolean failed() {
        return status() == Status.FAILED;
    }

    public Status status() {
        return status;
    }
}
