package org.quantlims.internal.service.policy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.internal.service.config.Destination;

/**
 * A batch or a revision that has come in, with what is known of its past.
 *
 * @param results those whose names are to be sent
 * @param excluded the injections of samples that a person has excluded
 * @param sameExport the other batches of the same export; for a revision, its own batch too
 * @param earlierSamples their samples, and those of the last batch of the same name
 * @param sameName the last batch of the same name; 0 if there is none
 * @param repeat whether all of it has come before, byte for byte
 * @param doubts what is already known against a result
 */
public record Arrival(
        Version version,
        List<ReportedResult> results,
        Map<ResultKey, Specimen> excluded,
        Set<Long> sameExport,
        Set<String> earlierSamples,
        long sameName,
        boolean repeat,
        Function<ReportedResult, Set<HoldReason>> doubts) {
    public boolean isRevision() {
        return version.revision() > 1;
    }

    /** Returns this with the results of some analytes in doubt, since their controls break a rule across runs. */
    public Arrival withControlsBroken(Set<String> analytes) {
        return new Arrival(
                version,
                results,
                excluded,
                sameExport,
                earlierSamples,
                sameName,
                repeat,
                result -> Stream.concat(
                                doubts.apply(result).stream(),
                                Stream.of(HoldReason.CONTROL_RULE).filter(any -> analytes.contains(result.analyte())))
                        .collect(Collectors.toSet()));
    }

    /** Returns this with the results of controls too, as far as a destination takes them. */
    public Arrival with(ControlResults controls, Destination to) {
        if (!to.delivery().sendsControls()) {
            return this;
        }
        return new Arrival(
                version,
                Stream.concat(
                                results.stream(),
                                controls.results().stream().filter(control -> to.code(control.analyte()) != null))
                        .toList(),
                excluded,
                sameExport,
                Stream.concat(
                                earlierSamples.stream(),
                                controls.samples().stream().sorted())
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                sameName,
                repeat,
                doubts);
    }
}
