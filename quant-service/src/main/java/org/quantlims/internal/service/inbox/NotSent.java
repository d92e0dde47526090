package org.quantlims.internal.service.inbox;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.quantlims.internal.service.ServiceStatus;
import org.quantlims.internal.service.store.State;

/** The latest samples whose names did not match their inbox's pattern, newest first. The journal has them all. */
public record NotSent(List<ServiceStatus.NotSent> samples) {
    private static final String FILE = "not-sent.json";
    private static final int KEPT = 20;

    public static NotSent read(State state) {
        return Objects.requireNonNullElse(state.jotted(FILE, NotSent.class), new NotSent(List.of()));
    }

    static void add(State state, long batch, List<String> names) {
        Set<String> known = new HashSet<>();
        state.jot(
                FILE,
                new NotSent(Stream.concat(
                                names.stream().map(name -> new ServiceStatus.NotSent(batch, name)),
                                read(state).samples().stream())
                        .filter(one -> known.add(one.sample()))
                        .limit(KEPT)
                        .toList()));
    }
}
