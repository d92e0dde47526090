package org.quantlims.core.internal.flag;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;

/** Collects the flags of one result, curve or run. They are put into words when the language is known. */
public final class Flags {
    private final List<Raised> raised = new ArrayList<>();
    private Status status = Status.OK;

    /** A flag; one that analytes share keeps the names that fill its message. */
    private record Raised(Finding finding, @Nullable Message message, List<Set<String>> names) {
        Message words() {
            return message != null
                    ? message
                    : Text.of(finding.key(), names.stream().map(Text::names).toArray());
        }
    }

    /** Adds a flag whose message is that of its key, filled with these arguments. */
    public void add(Finding finding, Object... arguments) {
        addWorded(finding, Text.of(finding.key(), arguments));
    }

    public void addWorded(Finding finding, Message message) {
        raise(new Raised(finding, message, List.of()));
    }

    private void raise(Raised flag) {
        raised.add(flag);
        Finding finding = flag.finding;
        if (finding.severity() == Flag.Severity.FAILURE) {
            status = Status.FAILED;
        } else if (finding.severity() == Flag.Severity.WARNING && status == Status.OK) {
            status = Status.WARNING;
        }
    }

    public void addAll(Flags others) {
        for (Raised flag : others.raised) {
            if (flag.message != null) {
                addWorded(flag.finding, flag.message);
            } else {
                addOnce(flag.finding, flag.names);
            }
        }
    }

    /** Adds a flag whose arguments are lists of names. If it is there already, its lists grow instead. */
    public void addOnce(Finding finding, List<? extends Collection<String>> names) {
        Raised known = raised.stream()
                .filter(flag -> flag.finding.equals(finding))
                .findFirst()
                .orElse(null);
        List<Set<String>> lists = known != null
                ? known.names
                : names.stream().<Set<String>>map(any -> new LinkedHashSet<>()).toList();
        for (int i = 0; i < lists.size(); i++) {
            lists.get(i).addAll(names.get(i));
        }
        if (known == null) {
            raise(new Raised(finding, null, lists));
        }
    }

    public void addAll(Flags others, Predicate<Finding> wanted) {
        Flags chosen = new Flags();
        others.raised.stream().filter(flag -> wanted.test(flag.finding)).forEach(chosen.raised::add);
        addAll(chosen);
    }

    public boolean has(String code) {
        return raised.stream().anyMatch(flag -> flag.finding.code().equals(code));
    }

    public List<Flag> in(Locale language) {
        List<Flag> flags = new ArrayList<>(raised.size());
        for (Raised flag : raised) {
            flags.add(new Flag(
                    flag.finding.code(), flag.finding.severity(), flag.words().in(language)));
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
