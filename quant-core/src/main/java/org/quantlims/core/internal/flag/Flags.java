package org.quantlims.core.internal.flag;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;

/** Collects the flags of one result, curve or run. They are put into words when the language is known. */
public final class Flags {
    private final List<Raised> raised = new ArrayList<>();
    private Status status = Status.OK;

    private record Raised(Finding finding, Message message) {}

    /** Adds a flag whose message is that of its key, filled with these arguments. */
    public void add(Finding finding, Object... arguments) {
        addWorded(finding, Text.of(finding.key(), arguments));
    }

    public void addWorded(Finding finding, Message message) {
        raised.add(new Raised(finding, message));
        if (finding.severity() == Flag.Severity.FAILURE) {
            status = Status.FAILED;
        } else if (finding.severity() == Flag.Severity.WARNING && status == Status.OK) {
            status = Status.WARNING;
        }
    }

    public void addAll(Flags others) {
        others.raised.forEach(flag -> addWorded(flag.finding, flag.message));
    }

    public boolean has(String code) {
        return raised.stream().anyMatch(flag -> flag.finding.code().equals(code));
    }

    public List<Flag> in(Locale language) {
        List<Flag> flags = new ArrayList<>(raised.size());
        for (Raised flag : raised) {
            flags.add(new Flag(flag.finding.code(), flag.finding.severity(), flag.message.in(language)));
        }
        return flags;
    }

    public boolean failed() {
        return status == Status.FAILED;
    }

    public Status status() {
        return status;
    }
}
